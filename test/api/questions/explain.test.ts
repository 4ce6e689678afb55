import { expect, test } from 'vitest';
import { Model } from '../../../src/entry/index.js';
import { runCli } from '../../support/cli.js';
import { lp, marketSplit, tinyModel } from '../../support/models.js';
import { seeds, usePool } from './pools.js';
import { checkConflict } from './seeded-conflicts.js';

const pool = usePool({ threads: 2 });
const remote = usePool({ threads: 1, isolation: 'process' });

const overbooked = lp(`Minimize
 cost: day + night
Subject To
 demand: day + 2 night >= 20
 spare: day - night <= 50
 rest: night <= 4
Bounds
 day <= 10
End
`);

test('seeded conflicts are infeasible, and feasible without any one member', async () => {
  for (const seed of seeds(16)) await checkConflict(pool, seed);
});

test('a conflict comes by name from another process', async () => {
  expect((await remote.solve(overbooked, { explain: true })).conflict).toEqual({
    constraints: ['demand', 'rest'],
    bounds: [{ variable: 'day', side: 'upper' }],
    minimal: true,
  });
});

test('the command line prints the rows', async () => {
  const { stdout } = await runCli(['solve', '-', '--explain', '--threads', '1'], { input: overbooked.text });
  expect(stdout).toContain('the rest can:\n  demand: day + 2 night >= 20\n  rest: night <= 4\n  day <= 10\n');
});

test('indicator and quadratic constraints take part, each as one member', async () => {
  const model = new Model();
  const open = model.addVariable('is open', { type: 'binary' });
  const [x, y] = model.addVariables('x', 2, { lower: -9, upper: 9 });
  model.addConstraint([x, y], { equals: 8, when: open, name: 'if open' });
  model.addConstraint([x], { lower: 5, unless: open, name: 'if shut' });
  model.addConstraint([y], { upper: 7, name: 'idle' });
  model.addConstraint(
    [
      [1, x, x],
      [1, y, y],
    ],
    { upper: 16, name: 'disc' },
  );
  const { conflict, explanation } = await pool.solve(model, { explain: true });
  expect(conflict).toMatchObject({ bounds: [], minimal: true });
  expect(conflict.constraints.toSorted()).toEqual(['disc', 'if open', 'if shut']);
  expect(explanation).toContain('if shut: x[0] >= 5 if is open = 0');
  expect(explanation.join('\n')).toMatch(/^disc: .*x\[0\].* <= 16$/m);
});

test('a range of an integer variable that holds no whole number is a conflict', async () => {
  const model = new Model();
  model.addConstraint([model.addVariable('n', { type: 'integer', lower: 0.2, upper: 0.8 })], { upper: 5 });
  const { conflict, explanation } = await pool.solve(model, { explain: true });
  expect(conflict).toMatchObject({ constraints: [], bounds: [{ side: 'lower' }, { side: 'upper' }], minimal: true });
  expect(explanation).toHaveLength(2);
});

test('the search for a conflict ends where no search could tell whether a bound is needed', async () => {
  const row = 'r: - 2 a - b + 6 c + 7 d + 7 e + 7 f = 16';
  const model = lp(`Minimize\n cost: a\nSubject To\n ${row}\nBinary\n a b c d e f\nEnd\n`);
  expect((await pool.solve(model, { explain: true })).conflict.constraints).toEqual(['r']);
});

test('at the time limit the conflict so far is given', async () => {
  // The last row contradicts the sum of the others. Whether any seven can be met together is a search of days.
  const { rows } = marketSplit(1, 60, 7);
  const model = new Model();
  const x = model.addVariables('x', 60, { type: 'binary' });
  const termsOf = ({ weights }) => weights.map((weight, at) => [weight, x[at]]);
  for (const row of rows) model.addConstraint(termsOf(row), { equals: row.least });
  model.addConstraint(rows.flatMap(termsOf), { equals: rows.reduce((sum, { least }) => sum + least, 1) });
  const { status, conflict, warnings } = await pool.solve(model, { explain: true, timeLimit: 3 });
  expect([status, conflict.constraints.length, conflict.minimal]).toEqual(['infeasible', 8, false]);
  expect(warnings).toEqual(['the conflict may hold more than it needs to']);
});

test('a feasible model has no conflict, and what cannot work is refused', async () => {
  expect(await pool.solve(tinyModel, { explain: true })).not.toHaveProperty('conflict');
  await expect(pool.solve(tinyModel, { explain: true, cutoff: 1 })).rejects.toThrow('explain does not go with cutoff');
  await expect(pool.solve([tinyModel, tinyModel], { explain: true })).rejects.toThrow('explain needs a single model');
});
