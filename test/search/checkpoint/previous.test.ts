import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { solve } from '../../../src/entry/index.js';
import { scratch } from '../../support/cli.js';
import { endlessModel } from '../../support/models.js';

async function setUp() {
  const at = scratch();
  const run = (model: number, options = {}) =>
    solve(endlessModel(model), { checkpoint: at('F'), timeLimit: 0, ...options });
  expect((await run(1)).warnings).toEqual([]);
  return { at, run, first: readFileSync(at('F')) };
}

test("another model's checkpoint is kept as F.previous, which a repeat of the new run leaves alone", async () => {
  const { at, run, first } = await setUp();
  expect(await run(2)).toMatchObject({ status: 'time-limit', warnings: [expect.stringContaining(at('F.previous'))] });
  await run(2);
  expect(readFileSync(at('F.previous'))).toEqual(first);
  expect((await run(2, { resume: at('F') })).warnings).toEqual([]);
});

test('a checkpoint of the same model is kept unless it is resumed', async () => {
  const { at, run } = await setUp();
  await run(1, { resume: at('F') });
  expect(existsSync(at('F.previous'))).toBe(false);
  expect((await run(1)).warnings).toEqual([expect.stringContaining('does not resume')]);
  expect(existsSync(at('F.previous'))).toBe(true);
});

test('F.previous is not replaced if it is being resumed, or is no checkpoint', async () => {
  const { at, run, first } = await setUp();
  await run(2);
  writeFileSync(at('F.previous.2'), 'notes');
  expect((await run(1, { resume: at('F.previous') })).warnings).toEqual([expect.stringContaining('F.previous.3')]);
  expect([readFileSync(at('F.previous')), readFileSync(at('F.previous.2'), 'utf8')]).toEqual([first, 'notes']);
});
