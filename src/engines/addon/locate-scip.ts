// This runs at every start, so it reads a few folders and starts no process.
import { readdirSync, readFileSync, realpathSync } from 'node:fs';
import { basename, delimiter, dirname, join, resolve } from 'node:path';
import { ownScipFolders } from './homes.js';

export interface ScipCandidate {
  /** Where it was found, in words for the user. */
  source: string;
  /** The files to load, in order. The last one is libscip. */
  libraries: string[];
}

/** A wheel's libraries carry a hash in their names: libscip-d031042e.so.10.0. */
const SCIP_FILE = /^libscip(?:-[0-9a-f]+)?\.so(?:\.(\d+)[.\d]*)?$/;

/** A wheel's libscip has no run path, so these have to be loaded before it, in this order. */
const WHEEL_DEPENDENCIES = [/^libquadmath-[0-9a-f]+\.so/, /^libgfortran-[0-9a-f]+\.so/];

/** The copies of SCIP to try, best first. */
export function locateScip(): ScipCandidate[] {
  const explicit = process.env.SCIP_LIBRARY;
  if (explicit) return [candidate('SCIP_LIBRARY', resolve(explicit))];
  return installedScips().filter((found) => !namesAnotherVersion(found));
}

/** Every libscip in the search order, whatever its version. */
export function installedScips(): ScipCandidate[] {
  const { SCIPOPTDIR, LD_LIBRARY_PATH, CONDA_PREFIX } = process.env;
  const places: [source: string, files: string[]][] = [
    ['SCIPOPTDIR', underPrefix(SCIPOPTDIR)],
    ['LD_LIBRARY_PATH', (LD_LIBRARY_PATH ?? '').split(delimiter).filter(Boolean).flatMap(inFolder)],
    ['system', [...knownToLoader(), ...underPrefix('/usr/local')]],
    ['conda', underPrefix(CONDA_PREFIX)],
    ['dscip setup', ownScipFolders().flatMap(inFolder)],
  ];
  const found = new Map<string, ScipCandidate>();
  for (const [source, files] of places) {
    for (const file of files.map(realFile)) {
      if (file !== null && !found.has(file)) found.set(file, candidate(source, file));
    }
  }
  return [...found.values()];
}

/** Saves loading a large library only to refuse it. The addon has the last word on versions. */
export function namesAnotherVersion({ libraries }: ScipCandidate): boolean {
  const major = SCIP_FILE.exec(basename(libraries.at(-1) ?? ''))?.[1];
  return major !== undefined && major !== '10';
}

function candidate(source: string, file: string): ScipCandidate {
  const folder = dirname(realFile(file) ?? file);
  const neighbours = namesIn(folder);
  const dependencies = WHEEL_DEPENDENCIES.flatMap((pattern) => neighbours.filter((name) => pattern.test(name)));
  return { source, libraries: [...dependencies.map((name) => join(folder, name)), file] };
}

function underPrefix(prefix: string | undefined): string[] {
  return prefix ? ['lib', 'lib64'].flatMap((name) => inFolder(join(prefix, name))) : [];
}

function inFolder(folder: string): string[] {
  return namesIn(folder)
    .filter((name) => SCIP_FILE.test(name))
    .sort((a, b) => (a < b ? 1 : -1))
    .map((name) => join(folder, name));
}

/** glibc's cache holds the full path of every system library, each ended by a zero byte. */
function knownToLoader(): string[] {
  try {
    return readFileSync('/etc/ld.so.cache', 'latin1')
      .split('\0')
      .filter((text) => text.startsWith('/') && text.includes('/libscip.so'));
  } catch {
    return [];
  }
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

function realFile(file: string): string | null {
  try {
    return realpathSync.native(file);
  } catch {
    return null;
  }
}
