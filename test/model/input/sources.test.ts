import { execFileSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { truncateSync } from 'node:fs';
import { dirname } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { loadModel, prepareModel, TooLargeError, type ModelSource } from '../../../src/model/input/index.js';
import { SMALL_BYTES } from '../../../src/model/input/limits.js';
import { packagePath } from '../../../src/core/package-path.js';
import { CAFE_LP, CAFE_MPS, edit, expectOptimum, refusal, useFolder, useSolver } from './support.js';

const solve = useSolver();
const save = useFolder();
const PADDING = '\\ only a comment\n'.repeat(SMALL_BYTES / 8);

test.each([
  ['CAFE.LP', CAFE_LP],
  ['café menu', CAFE_MPS],
  ['really-mps.lp', CAFE_MPS],
  ['really-lp.mps', CAFE_LP],
  ['not-packed.lp.gz', CAFE_LP],
  ['packed.mps', gzipSync(CAFE_MPS)],
  ['packed-twice.lp.gz', gzipSync(gzipSync(CAFE_LP))],
  ['two-members.lp.gz', Buffer.concat([gzipSync(CAFE_LP.slice(0, 30)), gzipSync(CAFE_LP.slice(30))])],
])('reads %s', async (name, content) => {
  expectOptimum(await solve(save(name, content)), 26, { tea: 4, cake: 3 });
});

test.for(['bzip2', 'xz', 'zstd'])('unpacks with %s, within the limit', async (tool, { skip }) => {
  if (spawnSync(tool, ['--help']).error) skip(`${tool} is not installed`);
  const bytes = execFileSync(tool, ['-c'], { input: CAFE_LP + PADDING });
  expectOptimum(await solve({ bytes }), 26);
  await expect(prepareModel({ bytes }, { maxBytes: 10_000 })).rejects.toBeInstanceOf(TooLargeError);
  expect(await refusal({ bytes: bytes.subarray(0, -9) })).toMatch(/damaged or cut short/);
});

test('reads standard input and a pipe', () => {
  for (const command of ['"$0" "$1" solve - --json', '"$0" "$1" solve <(cat) --json']) {
    const args = ['-c', `${command} --threads 1`, process.execPath, packagePath('dist', 'cli.js')];
    expectOptimum(JSON.parse(execFileSync('bash', args, { input: gzipSync(CAFE_MPS), stdio: 'pipe' }).toString()), 26);
  }
});

test('a large model gives the same result, warnings and errors from its thread', async () => {
  const large = edit(CAFE_LP, ['General', `${PADDING}General`], ['cake', 'c'.repeat(300)], ['End\n', '']);
  for (const source of [{ text: large }, { bytes: gzipSync(large) }, save('large.lp', large)]) {
    const result = await solve(source);
    expectOptimum(result, 26, { ['c'.repeat(300)]: 3 });
    expect(result.warnings).toEqual([expect.stringMatching(/no End line/)]);
  }
  expect(await refusal({ text: edit(large, ['<= 7', '<= 7,5']) })).toMatch(/line 4: "7,5" is not a number/);
});

test('a large model is handed on in shared memory', async () => {
  const terms = Array.from({ length: 20_000 }, (_, k) => `x${k}`).join(' + ');
  expect((await prepareModel({ text: `min\n ${terms}\nend` })).bytes.buffer).toBeInstanceOf(SharedArrayBuffer);
});

test('a large MPS file is rewritten in its own memory, and keeps its digest', async () => {
  const wide = edit(
    CAFE_MPS,
    [' cake staff', `${'* a comment\n'.repeat(SMALL_BYTES / 8)} cake staff`],
    [' ', ' '.repeat(9)],
  );
  const model = await prepareModel(save('wide.mps', wide));
  expect(model.bytes.byteOffset).toBeGreaterThan(0);
  expect(await model.sourceDigest?.()).toBe(createHash('sha256').update(wide).digest('hex'));
  expectOptimum(await solve(model), 26);
  const bytes = Buffer.from(new SharedArrayBuffer(wide.length)).fill(wide);
  await prepareModel({ bytes });
  expect(bytes.toString()).toBe(wide);
});

test('the digest is of the unpacked content, on either path', async () => {
  for (const text of [CAFE_LP, CAFE_LP + PADDING]) {
    const { sourceDigest } = await prepareModel({ bytes: gzipSync(text) });
    expect(await sourceDigest?.()).toBe(createHash('sha256').update(text).digest('hex'));
  }
});

test('refuses what is too large, packed or not', async () => {
  const sparse = save('huge.mps', '');
  truncateSync(sparse, 3e9);
  await expect(prepareModel(sparse)).rejects.toThrow(/larger than the limit of 2,000,000,000 bytes/);
  // The last member of a gzip file states only its own size.
  const understated = Buffer.concat([gzipSync(PADDING), gzipSync(CAFE_LP)]);
  for (const source of [{ text: PADDING }, { bytes: gzipSync(PADDING) }, { bytes: understated }]) {
    for (const maxBytes of [10_000, SMALL_BYTES + 1]) {
      await expect(prepareModel(source, { maxBytes })).rejects.toBeInstanceOf(TooLargeError);
    }
  }
});

test.each<[unknown, RegExp]>([
  ['no/such/model.lp', /cannot read no\/such\/model.lp: no such file/],
  [dirname(save('any', '')), /it is a folder/],
  [CAFE_LP, /pass a model's text as \{ text \}/],
  [{ text: CAFE_LP, format: 'zpl' }, /unknown format "zpl"/],
  [{ text: 'param n := 5;', name: 'a.zpl' }, /a.zpl: no model in the file, or not in a format/],
  [{ bytes: gzipSync(CAFE_LP).subarray(0, 40) }, /cut short/],
  [null, /a model is a path/],
])('names the fault of %j', async (source, message) => {
  expect(await refusal(source as ModelSource)).toMatch(message);
});

test('plain data from loadModel solves elsewhere', async () => {
  expectOptimum(await solve(structuredClone(await loadModel(save('cafe.lp', CAFE_LP)))), 26);
});
