import { execFileSync, spawnSync } from 'node:child_process';
import { strToU8, zipSync, type Zippable } from 'fflate';
import { expect, test } from 'vitest';
import { prepareModel, readStart, TooLargeError } from '../../../src/model/input/index.js';
import { SMALL_BYTES } from '../../../src/model/input/limits.js';
import { CAFE_LP, CAFE_MPS, expectOptimum, refusal, useFolder, useSolver } from './support.js';

const solve = useSolver();
const save = useFolder();
const LP = strToU8(CAFE_LP);
const zip = (files: Zippable): Buffer => Buffer.from(zipSync(files));

test.each<[string, Zippable]>([
  ['one file', { model: LP }],
  ['a file that is only stored', { 'cafe.lp': [LP, { level: 0 }] }],
  ['a folder as macOS packs it', { cafe: { model: LP, '.DS_Store': LP }, __MACOSX: { '._model': LP } }],
  ['a model beside its notes', { 'README.txt': strToU8('notes'), 'cafe.mps': strToU8(CAFE_MPS) }],
  [
    'a format that only its name tells',
    { 'cafe.pip': strToU8(CAFE_LP.replace('2 cake <=', '0 tea * cake + 2 cake <=')) },
  ],
  ['a large file', { 'cafe.lp': strToU8(CAFE_LP + '\\ a comment\n'.repeat(SMALL_BYTES / 8)) }],
])('reads a zip archive of %s', async (_, files) => {
  expectOptimum(await solve(save('cafe.zip', zip(files))), 26);
});

test('reads zip64, as Python writes it into a pipe', async ({ skip }) => {
  if (spawnSync('python3', ['--version']).error) skip('python3 is not installed');
  const script = `import sys, zipfile
zipfile.ZIP64_LIMIT = 8
with zipfile.ZipFile(sys.stdout.buffer, 'w', zipfile.ZIP_DEFLATED) as archive:
    archive.writestr('notes', 'first')
    archive.writestr('cafe.lp', sys.stdin.read())`;
  expectOptimum(await solve({ bytes: execFileSync('python3', ['-c', script], { input: CAFE_LP }) }), 26);
});

test('a start may be zipped too', async () => {
  expect(await readStart(save('start.zip', zip({ 'a.sol': strToU8('tea 4\n') })))).toEqual({ tea: 4 });
});

test('refuses an archive that is ambiguous, locked, damaged or too large', async () => {
  expect(await refusal({ bytes: zip({ 'a.lp': LP, 'b.lp': LP }) })).toMatch(/holds 2 files \("a.lp", "b.lp"\)/);
  const stored = zip({ 'cafe.lp': [LP, { level: 0 }] });
  const changed = (at: number, byte: number): { bytes: Buffer } => ({
    bytes: Buffer.from(stored).fill(byte, at, at + 1),
  });
  expect(await refusal(changed(stored.indexOf('PK\x01\x02') + 8, 1))).toMatch(/"cafe.lp" has a password/);
  // The model would still parse, with a 9 in place of the 7.
  expect(await refusal(changed(stored.indexOf('<= 7') + 3, 0x39))).toMatch(/damaged or cut short/);
  expect(await refusal({ bytes: stored.subarray(0, -30) })).toMatch(/damaged or cut short/);
  const bytes = zip({ 'cafe.lp': new Uint8Array(1e6) });
  await expect(prepareModel({ bytes }, { maxBytes: 10_000 })).rejects.toBeInstanceOf(TooLargeError);
});
