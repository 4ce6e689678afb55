import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { unseal } from '../../../src/search/checkpoint/envelope.js';
import { solve } from '../../../src/api/library/solve.js';
import { runCli, scratch } from '../../support/cli.js';
import { bruteForce, marketSplit, tinyModel, toLp } from '../../support/models.js';

const fixture = (name: string) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
const openWorkOf = async (path: string) => (await unseal(readFileSync(path), path)).state.open.type;

test.for([
  ['tree', 'tree'],
  ['split', 'subproblems'],
] as const)('a search under %s that is aborted goes on with other workers', async ([strategy, open]) => {
  const model = marketSplit(1, 23, 4, 6);
  const checkpoint = scratch()('saved');
  const abort = new AbortController();
  const first = await solve(toLp(model), {
    threads: 2,
    strategy,
    checkpoint,
    signal: abort.signal,
    onProgress: ({ nodes }) => nodes > 200 && abort.abort(),
  });
  expect(first.status).toBe('interrupted');
  expect(await openWorkOf(checkpoint)).toBe(open);
  expect((await solve(toLp(model), { threads: 3, resume: checkpoint })).objective).toBe(bruteForce(model));
});

// Never write these files again: they stand for the checkpoints that users have on disk.
test.for(['tree', 'subproblems'])('a checkpoint of version 1 with open %s still resumes', async (open) => {
  const resume = fixture(`v1-${open}.ckpt`);
  expect(await openWorkOf(resume)).toBe(open);
  const result = await solve(fixture('v1.lp'), { threads: 2, resume });
  expect(result).toMatchObject({ status: 'optimal', objective: 178, warnings: [] });
});

test('the command line refuses the checkpoint of another model with exit code 2', async () => {
  const model = scratch({ 'other.lp': tinyModel.text })('other.lp');
  const { code, stderr } = await runCli(['solve', model, '--resume', fixture('v1-tree.ckpt')]);
  expect(code).toBe(2);
  expect(stderr).toMatch('belongs to a different model');
});

test.each([
  ['lp', 'Minimize\n c + 2 a\nSubject To\n d + b + a >= 1\nBounds\n e <= 1\nGeneral\n b\nBinary\n a\nEnd\n', 'cadbe'],
  [
    'mps',
    "NAME\nROWS\n N o\nCOLUMNS\n c o 1\n m 'MARKER' 'INTORG'\n a o 2\n m 'MARKER' 'INTEND'\n b o 1\nENDATA\n",
    'cab',
  ],
])('%s variables keep the order by which stored subproblems and solutions number them', async (format, text, order) => {
  const { values } = await solve({ text, format });
  expect(Object.keys(values).join('')).toBe(order);
});
