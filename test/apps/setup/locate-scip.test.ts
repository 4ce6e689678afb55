import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { installedScips, locateScip } from '../../../src/engines/addon/locate-scip.js';

let folder: string;

beforeEach(() => {
  folder = realpathSync(mkdtempSync(join(tmpdir(), 'dscip-locate-')));
  for (const name of ['SCIP_LIBRARY', 'SCIPOPTDIR', 'LD_LIBRARY_PATH', 'CONDA_PREFIX']) vi.stubEnv(name, '');
  vi.stubEnv('XDG_CACHE_HOME', join(folder, 'cache'));
});

afterEach(() => {
  vi.unstubAllEnvs();
  rmSync(folder, { recursive: true });
});

function touch(...files: string[]): void {
  for (const file of files) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), '');
  }
}

/** Leaves out whatever SCIP this host really has. */
function ours(candidates = locateScip()): string[][] {
  return candidates
    .filter(({ libraries }) => libraries.every((file) => file.startsWith(folder)))
    .map(({ source, libraries }) => [source, ...libraries.map((file) => relative(folder, file))]);
}

test("an installed SCIP comes before dscip's own copy", () => {
  const own = `cache/dscip/scip-10.0.2-${process.arch}/libscip-0a1b.so.10.0`;
  touch(own, 'conda/lib/libscip.so.10.0', 'path/libscip.so.10.1', 'suite/lib64/libscip.so');
  vi.stubEnv('CONDA_PREFIX', join(folder, 'conda'));
  vi.stubEnv('LD_LIBRARY_PATH', `${folder}/missing::${folder}/path`);
  vi.stubEnv('SCIPOPTDIR', join(folder, 'suite'));
  expect(ours()).toEqual([
    ['SCIPOPTDIR', 'suite/lib64/libscip.so'],
    ['LD_LIBRARY_PATH', 'path/libscip.so.10.1'],
    ['conda', 'conda/lib/libscip.so.10.0'],
    ['dscip setup', own],
  ]);
});

test('SCIP_LIBRARY is the only candidate, even when it is missing', () => {
  touch('suite/lib/libscip.so');
  vi.stubEnv('SCIPOPTDIR', join(folder, 'suite'));
  vi.stubEnv('SCIP_LIBRARY', join(folder, 'missing.so'));
  expect(locateScip()).toEqual([{ source: 'SCIP_LIBRARY', libraries: [join(folder, 'missing.so')] }]);
});

test("a wheel's libscip comes after its dependencies, also through a link", () => {
  touch('wheel/libscip-0a.so.10.0', 'wheel/libgfortran-1b.so.5.0.0', 'wheel/libquadmath-2c.so.0.0.0');
  symlinkSync('wheel/libscip-0a.so.10.0', join(folder, 'link.so'));
  vi.stubEnv('SCIP_LIBRARY', join(folder, 'link.so'));
  expect(ours()).toEqual([
    ['SCIP_LIBRARY', 'wheel/libquadmath-2c.so.0.0.0', 'wheel/libgfortran-1b.so.5.0.0', 'link.so'],
  ]);
});

test('a library is tried once, whatever links to it, and broken links not at all', () => {
  touch('lib/libscip.so.10.0.2', 'lib/libscip.a', 'lib/libscipsdp.so');
  symlinkSync('libscip.so.10.0.2', join(folder, 'lib/libscip.so'));
  symlinkSync('gone', join(folder, 'lib/libscip.so.10.1'));
  vi.stubEnv('SCIPOPTDIR', folder);
  vi.stubEnv('CONDA_PREFIX', folder);
  expect(ours()).toEqual([['SCIPOPTDIR', 'lib/libscip.so.10.0.2']]);
});

test('a file named for another major version is listed but not tried', () => {
  touch('lib/libscip.so.9.2');
  symlinkSync('libscip.so.9.2', join(folder, 'lib/libscip.so'));
  vi.stubEnv('SCIPOPTDIR', folder);
  expect(ours()).toEqual([]);
  expect(ours(installedScips())).toEqual([['SCIPOPTDIR', 'lib/libscip.so.9.2']]);
});
