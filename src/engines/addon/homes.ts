// Set-up writes into the package's own folder when it may, and else into the user's cache.
import { readFileSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { packagePath } from '../../core/package-path.js';

/** The SCIP that set-up fetches when the host has none. */
export const OWN_SCIP_VERSION = '10.0.2';

/** The HiGHS that set-up compiles. */
export const HIGHS_VERSION = '1.16.1';

/** The OR-Tools that set-up fetches for CP-SAT. native/cp-sat/library.h fits no other. */
export const OR_TOOLS_VERSION = '9.15.6755';

/** The folders that may hold dscip's own copy of SCIP, best first. */
export function ownScipFolders(): string[] {
  return foldersOf(`scip-${OWN_SCIP_VERSION}`);
}

/** The folders that may hold the libraries of OR-Tools, best first. */
export function orToolsFolders(): string[] {
  return foldersOf(`ortools-${OR_TOOLS_VERSION}`);
}

/** The folders that may hold the library that the HiGHS addon is linked from, best first. */
export function highsLibraryFolders(): string[] {
  return foldersOf(`highs-${HIGHS_VERSION}`);
}

/** The folders that may hold an addon compiled on this host, best first. */
export function compiledAddonFolders(): string[] {
  // An addon fits only the sources that it came from, and installs from git differ without a new version number.
  const manifest = packagePath('package.json');
  const { version } = JSON.parse(readFileSync(manifest, 'utf8')) as { version: string };
  const installedAt = Math.trunc(statSync(manifest).mtimeMs);
  return [packagePath('build', 'Release'), ...inUserCache(`addon-${version}-${installedAt}-${process.arch}`)];
}

function foldersOf(product: string): string[] {
  const name = `${product}-${process.arch}`;
  return [packagePath('.cache', name), ...inUserCache(name)];
}

function inUserCache(name: string): string[] {
  const cache = process.env.XDG_CACHE_HOME;
  if (cache !== undefined && isAbsolute(cache)) return [join(cache, 'dscip', name)];
  try {
    return [join(homedir(), '.cache', 'dscip', name)];
  } catch {
    // A container's user may have no home at all.
    return [];
  }
}
