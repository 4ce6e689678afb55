import loadHighs from 'highs';
import { expect } from 'vitest';
import { seededRandom } from '../../support/models.js';
import { build, feasibleModel, lpText, type Linear } from './linear-models.js';

const highs = await loadHighs();

function isFeasible(model: Linear): boolean {
  const columns = model.columns.map((column) => ({ ...column, cost: 0 }));
  const { Status } = highs.solve(lpText({ ...model, columns }));
  expect(['Optimal', 'Infeasible']).toContain(Status);
  return Status === 'Optimal';
}

/** A third each are LPs, mixed and pure integer models. Their rows are shifted until HiGHS finds no solution. */
function infeasibleModel(seed: number): Linear {
  const model = feasibleModel(seed, (seed % 3) / 2);
  const random = seededRandom(seed + 1e6);
  for (const row of model.rows) row.weights = row.weights.map(Math.round);
  for (const row of model.rows) [row.lower, row.upper] = [row.lower, row.upper].map((side) => Math.round(2 * side) / 2);
  while (isFeasible(model)) {
    const row = model.rows[random.whole(0, model.rows.length - 1)];
    const shift = (row.lower === -Infinity ? -1 : 1) * (random.whole(1, 6) / 2);
    row.lower += shift;
    row.upper += shift;
  }
  return model;
}

/** HiGHS judges the conflict of one seeded model. Returns its number of members. */
export async function checkConflict(pool, seed: number): Promise<number> {
  const given = infeasibleModel(seed);
  const { model, x } = build(given);
  // A set that forbids nothing takes the model down the path for constraints that are not linear.
  if (seed % 4 === 3) model.addSos(2, x.slice(0, 2));
  const { status, conflict, warnings } = await pool.solve(model, { explain: true });
  expect([status, conflict?.minimal, warnings], `seed ${seed}`).toEqual(['infeasible', true, []]);

  const members = [...conflict.constraints, ...conflict.bounds.map(({ variable, side }) => `${side} ${variable}`)];
  const only = (kept: string[]): Linear => ({
    ...given,
    rows: given.rows.filter(({ name }) => kept.includes(name)),
    columns: given.columns.map((column) => ({
      ...column,
      lower: kept.includes(`lower ${column.name}`) ? column.lower : -Infinity,
      upper: kept.includes(`upper ${column.name}`) ? column.upper : Infinity,
    })),
  });
  expect(isFeasible(only(members)), `seed ${seed}`).toBe(false);
  for (const member of members) {
    expect(isFeasible(only(members.filter((other) => other !== member))), `seed ${seed} without ${member}`).toBe(true);
  }
  return members.length;
}
