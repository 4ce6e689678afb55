import loadHighs from 'highs';
import { expect } from 'vitest';
import { build, dot, feasibleModel, lpText } from './linear-models.js';

const highs = await loadHighs();

/** Checks the duals of one seeded model. Returns whether they are unique, and so were compared with HiGHS's. */
export async function checkDuals(pool, seed: number, integerShare = 0): Promise<boolean> {
  const given = feasibleModel(seed, integerShare);
  const result = await pool.solve(build(given).model, { duals: true });
  expect(result, `seed ${seed}`).toMatchObject({ status: 'optimal', warnings: [] });
  const point = given.columns.map(({ name }) => result.values[name]);
  const columns = given.columns.map((column, at) =>
    column.integer ? { ...column, lower: point[at], upper: point[at], integer: false } : column,
  );
  const { sense, rows } = given;
  const duals = rows.map(({ name }) => result.duals[name]);

  let dualObjective = 7;
  let binding = 0;
  const account = (rate: number, value: number, { lower, upper }) => {
    if (Math.min(value - lower, upper - value) < 1e-7) binding++;
    if (Math.abs(rate) < 1e-9) return;
    // Complementary slackness: a rate that is not 0 has its side binding.
    const side = sense * rate > 0 ? lower : upper;
    expect(value, `seed ${seed}`).toBeCloseTo(side, 5);
    dualObjective += rate * side;
  };
  rows.forEach((row, at) => {
    const activity = dot(row.weights, point);
    expect(result.slacks[row.name]).toBeCloseTo(Math.min(activity - row.lower, row.upper - activity), 5);
    account(duals[at], activity, row);
  });
  columns.forEach((column, at) => {
    const priced = dot(
      rows.map(({ weights }) => weights[at]),
      duals,
    );
    expect(result.reducedCosts[column.name], `seed ${seed}`).toBeCloseTo(column.cost - priced, 6);
    account(result.reducedCosts[column.name], point[at], column);
  });
  expect(dualObjective, `seed ${seed}`).toBeCloseTo(result.objective, 5);

  // At a vertex with no more binding sides than variables, the duals are unique.
  if (binding !== columns.length) return false;
  const theirs = highs.solve(lpText({ sense, columns, rows }));
  duals.forEach((dual, at) => {
    const sides = theirs.Rows.filter(({ Name }) => Name === `lower${at}` || Name === `upper${at}`);
    expect(dual, `seed ${seed}`).toBeCloseTo(
      sides.reduce((sum, { Dual }) => sum + Dual, 0),
      3,
    );
  });
  return true;
}
