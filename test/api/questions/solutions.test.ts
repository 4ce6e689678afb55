import { expect, test } from 'vitest';
import { Model } from '../../../src/entry/index.js';
import { runCli, scratch } from '../../support/cli.js';
import { endlessModel, lp, nonlinearModel, tinyModel } from '../../support/models.js';
import { seeds, usePool } from './pools.js';
import { checkSolutions } from './seeded-solutions.js';

const pool = usePool({ threads: 4 });
const remote = usePool({ threads: 2, isolation: 'process' });
const objectives = ({ solutions }) => solutions.map(({ objective }) => objective);

test('the K best of seeded models equal those from enumeration', async () => {
  for (const seed of seeds(10)) await checkSolutions(pool, seed);
});

test('they come from another process, and onIncumbent hears only of a new best', async () => {
  const heard = [];
  const result = await remote.solve(tinyModel, { solutions: 4, onIncumbent: ({ objective }) => heard.push(objective) });
  expect(result).toMatchObject({ status: 'optimal', objective: 23, bound: 23, gap: 0 });
  expect(objectives(result)).toEqual([23, 21, 20, 19]);
  expect(heard).toEqual([...new Set(heard)].sort((a, b) => a - b));
  expect(heard.at(-1)).toBe(23);
});

test.each([
  [tinyModel, { solutions: 1 }, 'optimal', [23]],
  [tinyModel, { solutions: 9, cutoff: 19 }, 'optimal', [23, 21, 20]],
  [tinyModel, { solutions: 9, cutoff: 23 }, 'cutoff', []],
  [tinyModel, { solutions: 2, start: { chairs: 3, tables: 2 } }, 'optimal', [23, 21]],
  [lp('Maximize\n x\nSubject To\n x <= 2.5\nEnd'), { solutions: 3 }, 'optimal', [2.5]],
  [lp('Minimize\n x\nSubject To\n x >= 0.5\nGeneral\n x\nEnd'), { solutions: 3 }, 'optimal', [1, 2, 3]],
  [lp('Maximize\n x\nSubject To\n x >= 1\nGeneral\n x\nEnd'), { solutions: 3 }, 'unbounded', []],
])('special cases: %#', async (model, options, status, expected) => {
  const result = await pool.solve(model, options);
  expect([result.status, objectives(result)]).toEqual([status, expected]);
});

test('indicator and nonlinear models have their K best too', async () => {
  const model = new Model();
  const [a, b] = model.addVariables('open', 2, { type: 'binary' });
  const x = model.addVariable('x', { upper: 10 });
  model.addConstraint([x], { upper: 2, unless: a });
  model.addConstraint([x], { upper: 6, unless: b });
  model.maximize([x, [-1, a], [-3, b]]);
  expect(objectives(await pool.solve(model, { solutions: 5 }))).toEqual([6, 5, 2, -1]);
  const { solutions } = await pool.solve(nonlinearModel, { solutions: 2 });
  expect(solutions[0].objective).toBeCloseTo(8.5, 3);
  expect(solutions[1].values.n).not.toBe(2);
});

test('a search that stops early gives the best so far, and its checkpoint closes no work', async () => {
  const checkpoint = scratch()('saved');
  const stopped = await pool.solve(endlessModel(), { solutions: 3, nodeLimit: 300, checkpoint });
  expect([stopped.status, stopped.solutions.length]).toEqual(['node-limit', 3]);
  const resumed = await pool.solve(endlessModel(), { solutions: 3, nodeLimit: 1, resume: checkpoint });
  expect(resumed.warnings).toEqual([expect.stringMatching('starts anew')]);
  expect(resumed.objective).toBeLessThanOrEqual(stopped.objective + 1e-6);
});

test('what cannot work is refused', async () => {
  await expect(pool.solve(tinyModel, { solutions: 0 })).rejects.toThrow('solutions must be a whole number');
  await expect(pool.solve(tinyModel, { solutions: 2, solver: 'highs' })).rejects.toThrow('solutions does not go with');
  await expect(pool.solve(tinyModel, { solutions: 2, share: false })).rejects.toThrow('solutions does not go with');
  await expect(pool.solve([tinyModel, tinyModel], { solutions: 2 })).rejects.toThrow('solutions needs a single model');
});

test('the command line lists them', async () => {
  const { stdout } = await runCli(['solve', '-', '--solutions', '2', '--threads', '1'], { input: tinyModel.text });
  expect(stdout).toMatch(/^1 +23\n2 +21 +chairs = 0, tables = 3\n/m);
});
