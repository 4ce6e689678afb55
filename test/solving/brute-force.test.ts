import { afterAll, beforeAll, expect, test } from 'vitest';
import { createPool } from '../../src/entry/index.js';
import { bruteForce, evaluate, marketSplit, symmetricBins, symmetricRing, toLp } from '../support/models.js';

const SEEDS = Number(process.env.DSCIP_TEST_SEEDS ?? 10);

/** Without these, SCIP solves most models of this size at the root, and no tree is shared. */
const WEAK = { 'heuristics/emphasis': 'off', 'separating/emphasis': 'off', 'branching/pscost/priority': 100000 };

const cases = Array.from({ length: SEEDS }, (_, seed) => [
  marketSplit(seed, 19, 3, 5),
  symmetricBins(seed, 9),
  symmetricBins(seed, 9, 3, 2),
  symmetricRing(seed),
])
  .flat()
  .map((model) => ({ model, optimum: bruteForce(model) }));

let pool;
beforeAll(async () => (pool = await createPool({ threads: 3 })) && undefined);
afterAll(() => pool.close());

test('the models are of both senses, and some are infeasible', () => {
  expect(new Set(cases.map(({ model }) => model.sense)).size).toBe(2);
  expect(new Set(cases.map(({ optimum }) => optimum === null)).size).toBe(2);
});

test.each(['auto', 'tree', 'race', 'split'])('%s agrees with brute force', async (strategy) => {
  let nodeTasks = 0;
  const onTrace = (event) => (nodeTasks += Number(event.type === 'task-started' && event.kind === 'nodes'));
  for (const [seed, { model, optimum }] of cases.entries()) {
    const result = await pool.solve(toLp(model), { strategy, seed, parameters: seed % 4 < 3 ? WEAK : {}, onTrace });
    const { status, objective, warnings } = result;
    expect({ seed, status, objective, warnings }).toEqual({
      seed,
      status: optimum === null ? 'infeasible' : 'optimal',
      objective: optimum,
      warnings: [],
    });
    if (optimum !== null) expect(evaluate(model, result.values)).toBe(optimum);
  }
  if (strategy === 'tree') expect(nodeTasks).toBeGreaterThan(cases.length);
  if (strategy === 'race' || strategy === 'split') expect(nodeTasks).toBe(0);
});

test('a tree that auto shares has the optimum of one worker alone', async () => {
  // Only a solve that lasts gets a shared tree, so the models grow until enough have.
  for (let seed = 0, shared = 0; shared < 2; seed++) {
    const model = toLp(marketSplit(seed, 22 + seed, 3, 3));
    let moved = false;
    const onTrace = (event) => (moved ||= event.type === 'task-started' && event.kind === 'nodes');
    const { status, objective } = await pool.solve(model, { solver: 'scip', seed, parameters: WEAK, onTrace });
    expect(await pool.solve(model, { strategy: 'race', maxWorkers: 1 })).toMatchObject({ status, objective });
    shared += Number(moved);
  }
});

test('with more than two workers, a symmetric model still gets a shared tree', async () => {
  const controller = new AbortController();
  const onTrace = ({ type }) => type === 'tree-shared' && controller.abort();
  const options = { solver: 'scip', parameters: WEAK, onTrace, signal: controller.signal, timeLimit: 60 };
  // Two hard halves that can be swapped, and a row that keeps them from being solved apart.
  const none = Array(40).fill(0);
  const halves = marketSplit(1, 40, 5).rows.flatMap((row) => [
    { ...row, weights: [...row.weights, ...none] },
    { ...row, weights: [...none, ...row.weights] },
  ]);
  const link = { weights: Array(80).fill(1), least: 0, most: 50 };
  const model = { sense: 1, offset: 0, costs: Array(80).fill(1), upper: Array(80).fill(1), rows: [...halves, link] };
  expect((await pool.solve(toLp(model), options)).status).toBe('interrupted');
});

test('a shared tree loses nothing when SCIP solves no LP', async () => {
  const options = { strategy: 'tree', parameters: { emphasis: 'cpsolver' } };
  for (let seed = 0; seed < 30; seed++) {
    const model = marketSplit(seed, 15, 2, 8);
    expect([seed, (await pool.solve(toLp(model), { ...options, seed })).objective]).toEqual([seed, bruteForce(model)]);
  }
});
