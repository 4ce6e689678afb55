import { expect, test } from 'vitest';
import { InputError } from '../../../src/entry/index.js';
import { scratch } from '../../support/cli.js';
import { endlessModel, lp, tinyModel } from '../../support/models.js';
import { checkLazyWithLostAgent } from './lost-agent.js';
import { seeds, usePool } from './pools.js';
import { checkLazyResume, lazyCase } from './seeded-lazy.js';

const pool = usePool({ threads: 2 });
const oneTable = ({ values }) => (values.tables > 1 ? [{ terms: ['tables'], upper: 1 }] : []);

test('seeded lazy models have the optimum of their full form', async () => {
  for (const seed of seeds(10)) {
    const { source, options, check } = lazyCase(seed);
    check(await pool.solve(source, options));
  }
});

test('also after a resume', async () => {
  expect(await checkLazyResume(pool, 1, scratch()('saved'))).toBe(true);
});

test('also with a lost agent', async () => {
  expect(await checkLazyWithLostAgent([1, 2])).toBeGreaterThan(0);
});

test('a start solution has to pass the function, and so do the K best', async () => {
  const start = { chairs: 3, tables: 2 };
  expect((await pool.solve(tinyModel, { lazy: oneTable, start })).objective).toBe(19);
  const { solutions } = await pool.solve(tinyModel, { lazy: oneTable, solutions: 3 });
  expect(solutions.map(({ objective }) => objective)).toEqual([19, 16, 15]);
});

test('a checkpoint is resumed only as it was made, with lazy or without', async () => {
  const path = scratch();
  const lazy = () => [];
  await pool.solve(endlessModel(), { nodeLimit: 50, checkpoint: path('plain') });
  await pool.solve(endlessModel(), { nodeLimit: 50, checkpoint: path('lazy'), lazy });
  await expect(pool.solve(endlessModel(), { resume: path('plain'), lazy })).rejects.toThrow('made with lazy will do');
  await expect(pool.solve(endlessModel(), { resume: path('lazy') })).rejects.toThrow('with lazy constraints');
  const stricter = await pool.solve(endlessModel(), { resume: path('lazy'), lazy: () => ({ terms: [], lower: 1 }) });
  expect(stricter).toMatchObject({ status: 'infeasible', warnings: [expect.stringMatching('lazy refuses')] });
});

test("a checkpoint's solution does not get past a cutoff", async () => {
  const options = { lazy: () => [], checkpoint: scratch()('saved') };
  expect((await pool.solve(endlessModel(), { ...options, nodeLimit: 50 })).objective).toBeGreaterThan(-1);
  const resumed = await pool.solve(endlessModel(), { ...options, resume: options.checkpoint, cutoff: -1 });
  expect(resumed).toMatchObject({ status: 'cutoff', values: null });
});

test('an exception ends the job, and the workers serve the next', async () => {
  const error = new Error('the database is down');
  await expect(pool.solve(tinyModel, { lazy: () => Promise.reject(error) })).rejects.toBe(error);
  expect((await pool.solve(tinyModel)).objective).toBe(23);
});

test('an abort ends a job whose function never answers', async () => {
  const abort = new AbortController();
  const lazy = () => new Promise(() => abort.abort());
  expect(await pool.solve(tinyModel, { lazy, signal: abort.signal })).toMatchObject({
    status: 'interrupted',
    values: null,
  });
  expect((await pool.solve(tinyModel)).objective).toBe(23);
});

test('a model that stays unbounded is asked for bounds', async () => {
  const model = lp('Maximize\n x\nSubject To\n x >= 1\nEnd');
  await expect(pool.solve(model, { lazy: () => [] })).rejects.toThrow('give bounds');
});

test.each([
  [{ lazy: () => true }, 'lazy must return a list of constraints or nothing, not true'],
  [{ lazy: () => [{ terms: ['stools'], upper: 1 }] }, 'a constraint from lazy names "stools"'],
  [{ lazy: () => [{ terms: [[1, 'chairs', 'chairs']], upper: 1 }] }, 'a constraint from lazy must be linear'],
  [{ lazy: () => [{ terms: ['chairs'], most: 1 }] }, 'a constraint from lazy: unknown option "most"'],
  [{ lazy: () => [{ terms: ['chairs'] }] }, 'a constraint from lazy needs either equals'],
  [{ lazy: () => [{ terms: [[NaN, 'chairs']], upper: 1 }] }, 'in a constraint from lazy is NaN'],
  [{ lazy: () => [{ terms: ['chairs'], upper: 99 }] }, 'the candidate breaks none of them'],
  [{ lazy: oneTable, solver: ['scip', 'cbc'] }, 'lazy does not go with the solver cbc'],
  [{ lazy: oneTable, duals: true }, 'duals does not go with lazy'],
])('bad use is refused by name: %#', async (options, message) => {
  const error = await pool.solve(tinyModel, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(message);
});
