import { expect, test } from 'vitest';
import { Model } from '../../../src/entry/index.js';
import { build, feasibleModel } from '../../api/questions/linear-models.js';
import { seeds, usePool } from '../../api/questions/pools.js';
import { seededRandom } from '../../support/models.js';

const pool = usePool({ threads: 2 });

function cafe(type = 'continuous') {
  const model = new Model();
  const tea = model.addVariable('tea', { type });
  const cake = model.addVariable('cake', { type, upper: 3 });
  const spare = model.addConstraint([tea], { upper: 99 });
  const staff = model.addConstraint([tea, [2, cake], 1], { upper: 11, name: 'staff' });
  const regulars = model.addConstraint([tea], { lower: 1 });
  model.maximize([
    [2, tea],
    [6, cake],
  ]);
  return { model, tea, cake, spare, staff, regulars };
}

test('handles read duals, and change the model for the next solve', async () => {
  const { model, tea, cake, spare, staff, regulars } = cafe();
  const first = await pool.solve(model, { duals: true });
  expect([first.objective, staff.dual(first), regulars.slack(first), cake.reducedCost(first)]).toEqual([26, 2, 3, 2]);

  staff.upper = 13;
  expect([staff.lower, staff.upper, (await pool.solve(model)).objective]).toEqual([-Infinity, 13, 30]);
  cake.upper = 9;
  spare.remove();
  const third = await pool.solve(model, { duals: true });
  expect(third).toMatchObject({ objective: 35, warnings: [], duals: { staff: 3, R2: -1 } });
  expect([regulars.name, regulars.dual(third)]).toEqual(['R2', -1]);
  regulars.equals = 4;
  expect(tea.value(await pool.solve(model))).toBe(4);
});

test('a change after the call does not reach the job', async () => {
  const { model, cake, staff } = cafe();
  const result = pool.solve(model);
  staff.remove();
  cake.upper = 0;
  expect((await result).objective).toBe(26);
});

test('a bad change is refused, and leaves the model as it was', async () => {
  const { model, cake, staff } = cafe();
  const open = model.addVariable('open', { type: 'integer', upper: 1 });
  model.addConstraint([cake], { upper: 2, when: open });
  const text = model.toLp();
  expect(() => (staff.lower = 12)).toThrow('the lower bound of constraint "staff", 12, is above its upper bound, 11');
  expect(() => (cake.upper = NaN)).toThrow('the upper bound of "cake" is NaN');
  expect(() => (open.upper = 2)).toThrow('"open" is binary');
  expect(model.toLp()).toBe(text);
  const plain = await pool.solve(model);
  expect(() => staff.dual(plain)).toThrow('"staff" has no dual: solve with duals: true');

  staff.remove();
  expect(() => (staff.upper = 1)).toThrow('was removed');
  model.addConstraint([cake], { upper: 1, name: 'staff' });
  staff.remove();
  expect(() => model.addConstraint([cake], { upper: 1, name: 'staff' })).toThrow('already has');
});

test('indicator and quadratic rows keep their terms when an earlier row goes', async () => {
  const { model, tea, cake, spare } = cafe();
  const open = model.addVariable('open', { type: 'binary', lower: 1 });
  model.addConstraint([cake], { upper: 2, when: open });
  const disc = model.addConstraint([[1, tea, tea]], { upper: 9 });
  spare.remove();
  expect((await pool.solve(model)).objective).toBeCloseTo(18, 4);
  disc.remove();
  expect((await pool.solve({ text: model.toMps() })).objective).toBe(24);
});

test('a changed model starts from its last solution, if that is still feasible', async () => {
  const { model, tea, cake } = cafe('integer');
  const firstFound = async () => {
    const found = [];
    const { warnings } = await pool.solve(model, { maxWorkers: 1, onIncumbent: ({ values }) => found.push(values) });
    expect(warnings).toEqual([]);
    return found[0];
  };
  await firstFound();
  model.minimize([tea, cake]);
  expect(await firstFound()).toEqual({ tea: 4, cake: 3 });
  model.maximize([
    [2, tea],
    [6, cake],
  ]);
  expect(await firstFound()).toEqual({ tea: 1, cake: 0 });
  model.minimize([tea, cake]);
  tea.upper = 2;
  expect((await firstFound()).tea).toBeLessThanOrEqual(2);
  expect((await pool.solve(model)).objective).toBe(1);
});

test('seeded changes give the optimum of a model that was built that way', async () => {
  for (const seed of seeds(10)) {
    const random = seededRandom(seed);
    const given = feasibleModel(seed, 0.5);
    const { model, x, terms } = build({ ...given, rows: [] });
    const handles = given.rows.map(({ weights, ...options }) => model.addConstraint(terms(weights), options));
    for (let step = 0; step < 3; step++) {
      await pool.solve(model);
      const [row, column] = [random.whole(0, given.rows.length - 1), random.whole(0, x.length - 1)];
      x[column].upper = given.columns[column].upper = given.columns[column].lower + random.whole(2, 9);
      if (step === 1 && handles.length > 1) given.rows.splice(row, 1).forEach(() => handles.splice(row, 1)[0].remove());
      else handles[row].setSides((given.rows[row].lower -= 1), (given.rows[row].upper -= 1));
      const [changed, fresh] = [await pool.solve(model), await pool.solve(build(given).model)];
      expect([changed.status, changed.warnings]).toEqual([fresh.status, []]);
      if (fresh.objective !== null) expect(changed.objective).toBeCloseTo(fresh.objective, 5);
    }
  }
});
