import { expect, test } from 'vitest';
import { runCli } from '../../support/cli.js';
import { endlessModel, lp, nonlinearModel } from '../../support/models.js';
import { seeds, usePool } from './pools.js';
import { checkDuals } from './seeded-duals.js';

const pool = usePool({ threads: 2 });
const remote = usePool({ threads: 1, isolation: 'process' });

const bakery = lp(`Maximize
 profit: 3 bread + 5 cake + pie
Subject To
 oven: bread + 2 cake + 2 pie <= 10
 orders: cake <= 3
 bread + cake >= 1
End
`);

test('seeded models pass strong duality and complementary slackness, and agree with HiGHS', async () => {
  let compared = 0;
  for (const seed of seeds(30)) compared += Number(await checkDuals(pool, seed, seed % 3 === 2 ? 0.4 : 0));
  expect(compared).toBeGreaterThan(10);
});

test('duals come by name from another process, and an unnamed row has the name of an export', async () => {
  const { duals, slacks, reducedCosts } = await remote.solve(bakery, { duals: true });
  expect(duals).toEqual({ oven: 3, orders: 0, R2: 0 });
  expect(slacks).toEqual({ oven: 0, orders: 3, R2: 9 });
  expect(reducedCosts).toEqual({ bread: 0, cake: -1, pie: -5 });
});

test('tiny costs have duals in their own unit', async () => {
  const tiny = lp(bakery.text.replace('3 bread + 5 cake + pie', '3e-8 bread + 5e-8 cake + 1e-8 pie + 7'));
  const { objective, duals, reducedCosts } = await pool.solve(tiny, { duals: true });
  const scaled = [objective - 7, duals.oven, reducedCosts.cake, reducedCosts.pie].map((value) => value * 1e8);
  expect(scaled).toEqual([30, 3, -1, -5].map((value) => expect.closeTo(value, 5)));
});

test('the duals of several subproblems are those of the best', async () => {
  const larger = lp(bakery.text.replace('3 bread', '4 bread'));
  expect((await pool.solve([bakery, larger], { duals: true })).duals.oven).toBe(4);
});

test.each([
  [nonlinearModel, {}, /no duals: .*nonlinear/],
  [lp(bakery.text.replace('>= 1', '>= 99')), {}, /no duals: there is no solution \(infeasible\)/],
  [lp('Maximize\n x\nSubject To\n x >= 1\nEnd'), {}, /no duals: there is no solution \(unbounded\)/],
])('where there are none, a warning says why: %#', async (model, options, warning) => {
  const result = await pool.solve(model, { duals: true, ...options });
  expect(result.duals).toBeUndefined();
  expect(result.warnings).toEqual([expect.stringMatching(warning)]);
});

test('a search that stops early has the duals of its best solution', async () => {
  const result = await pool.solve(endlessModel(), { duals: true, parameters: { 'limits/absgap': 1e9 } });
  expect(result.status).toBe('gap-limit');
  expect(Object.keys(result.reducedCosts)).toEqual(Object.keys(result.values));
});

test('the command line prints them', async () => {
  const { stdout } = await runCli(['solve', '-', '--duals', '--threads', '1'], { input: bakery.text });
  expect(stdout).toMatch(/constraint +dual +slack\noven +3 +0\norders +0 +3\n/);
  expect(stdout).toMatch(/variable +reduced cost\ncake +-1\npie +-5\n/);
});
