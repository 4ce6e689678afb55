import { expect, test } from 'vitest';
import { InputError } from '../../src/core/errors.js';
import { usePool } from '../api/questions/pools.js';
import { openPool, spawnAgent } from '../cluster/network/processes.js';
import { bruteForce, endlessModel, marketSplit, nonlinearModel, tinyModel, toLp } from '../support/models.js';

const threads = usePool({ threads: 3 });
const processes = usePool({ threads: 3, isolation: 'process' });
const WEAK = { 'heuristics/emphasis': 'off', 'separating/emphasis': 'off', 'branching/pscost/priority': 100000 };

const essence = ({ status, objective, bound, nodes, values }) => ({ status, objective, bound, nodes, values });

/** On threads, in a child process, and beside another job. */
async function solveThrice(model, options) {
  const all = { deterministic: true, ...options };
  const [alone, isolated] = await Promise.all([threads.solve(model, all), processes.solve(model, all)]);
  const [crowded] = await Promise.all([threads.solve(model, all), threads.solve(endlessModel(), { timeLimit: 0.3 })]);
  expect([isolated, crowded].map(essence)).toEqual([essence(alone), essence(alone)]);
  return alone;
}

test('a shared tree gives the same solution, bound and nodes in every run', async () => {
  const model = marketSplit(3, 24, 3, 4);
  const result = await solveThrice(toLp(model), { parameters: WEAK });
  expect(result.objective).toBe(bruteForce(model));
  expect(result.workers.filter(({ nodes }) => nodes > 0).length).toBeGreaterThan(1);
});

test('so do agents that the job waits for', async () => {
  const [model, options] = [toLp(marketSplit(3, 24, 3, 4)), { deterministic: true, parameters: WEAK }];
  const { pool } = await openPool({ threads: 0, listen: 0, waitAgents: 3 });
  const onAgents = pool.solve(model, options);
  for (let agent = 0; agent < 3; agent++) spawnAgent(pool);
  expect(essence(await onAgents)).toEqual(essence(await threads.solve(model, options)));
});

test('so does a job that ends at its node limit', async () => {
  expect(await solveThrice(endlessModel(), { nodeLimit: 3000 })).toMatchObject({ status: 'node-limit', warnings: [] });
});

test('so does a model whose tree cannot be shared', async () => {
  expect((await solveThrice(nonlinearModel, {})).status).toBe('optimal');
});

test('the result says when a time limit has broken the promise', async () => {
  const { warnings } = await threads.solve(endlessModel(), { deterministic: true, timeLimit: 0.2 });
  expect(warnings).toEqual([expect.stringContaining('not deterministic')]);
});

test('other engines are left out, and what cannot be repeated is refused', async () => {
  const { workers, warnings } = await threads.solve(tinyModel, { deterministic: true, solver: ['scip', 'highs'] });
  expect([workers.flatMap(({ solver }) => solver), warnings]).toEqual([
    ['scip'],
    [expect.stringContaining('left out')],
  ]);
  for (const options of [{ strategy: 'race' }, { split: 1 }, { solutions: 2 }, { lazy: () => [] }]) {
    await expect(threads.solve(tinyModel, { deterministic: true, ...options })).rejects.toThrow(InputError);
  }
});
