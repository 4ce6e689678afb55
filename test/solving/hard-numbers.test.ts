import { expect, test } from 'vitest';
import { packagePath } from '../../src/core/package-path.js';
import { usePool } from '../api/questions/pools.js';
import { endlessModel, lp } from '../support/models.js';

const pool = usePool({ threads: 1 });

test('a big-M that tolerances could exploit gets one warning with its row, variable and range', async () => {
  const model = lp(
    'Minimize\n cost: 50 y - x\nSubject To\n link: x - 1e9 y <= 0\nBounds\n x <= 100\nBinary\n y\nEnd\n',
  );
  const { objective, warnings } = await pool.solve(model);
  expect([objective, warnings]).toEqual([-50, [expect.stringMatching(/row link range from 1e0 to 1e9 \(of y\)/)]]);
});

test('so does an objective whose costs lie too far apart', async () => {
  const model = lp('Minimize\n cost: 1e10 p + x\nSubject To\n c: p + x >= 1\nGeneral\n p x\nEnd\n');
  expect((await pool.solve(model)).warnings).toEqual([expect.stringMatching(/objective range .* 1e10 \(of p\)/)]);
});

test('a variable that presolving fixes at infinity gets a finite value', async () => {
  const model = lp(
    'Minimize\n cost: x\nSubject To\n c: s - x - t >= 4\n d: x >= 0.5\nBounds\n t free\nGeneral\n x\nEnd\n',
  );
  const { objective, values } = await pool.solve(model);
  expect([objective, Object.values(values).every((value) => Math.abs(value) < 1e15)]).toEqual([1, true]);
});

test('an indicator model whose LP is unbounded still has its optimum', async () => {
  const rows = ' a: y = 0 -> x <= 7\n b: y = 1 -> x <= 9\n c: y + z <= 1';
  const model = lp(`Maximize\n gain: x + z\nSubject To\n${rows}\nBinary\n y z\nEnd\n`);
  expect(await pool.solve(model, { parameters: { 'presolving/maxrounds': 0 } })).toMatchObject({ objective: 9 });
});

test('a split has a bound while most of its subproblems still wait', async () => {
  const controller = new AbortController();
  const onProgress = ({ bound }) => bound !== null && controller.abort();
  const result = await pool.solve(endlessModel(), { split: 4, onProgress, signal: controller.signal, timeLimit: 60 });
  expect([result.status, result.bound, result.workers[0].tasks < 16]).toEqual(['interrupted', 0, true]);
});

test('a cost of 1 is not lost beside penalties of 1e9', async () => {
  const model = packagePath('test', 'solving', 'traps', 'penalty-aggregated.lp');
  const result = await pool.solve(model, { strategy: 'race', seed: 3350, cutoff: -18.25 });
  expect(result).toMatchObject({ status: 'optimal', objective: -17.25 });
});

test('presolving ends though two rows tighten each other by tiny steps', async () => {
  const model = packagePath('test', 'solving', 'traps', 'penalty-creeping.lp');
  const parameters = { 'heuristics/emphasis': 'off', 'separating/emphasis': 'off' };
  expect((await pool.solve(model, { split: 2, seed: 2018, cutoff: 999_999, parameters })).status).toBe('cutoff');
});
