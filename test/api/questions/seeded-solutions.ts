import loadHighs from 'highs';
import { expect } from 'vitest';
import { evaluate, marketSplit, symmetricBins, symmetricRing, toLp, type IntegerModel } from '../../support/models.js';
import { build, feasibleModel, lpText } from './linear-models.js';

const highs = await loadHighs();

export const STRATEGIES = ['auto', 'tree', 'auto', 'split', 'tree', 'race', 'auto'];

/** The objective value of every solution. Weights are not negative. */
function enumerate({ offset, costs, upper, rows }: IntegerModel): number[] {
  const reach = rows.map(({ weights }) =>
    weights.reduceRight((sums, w, at) => [sums[0] + w * upper[at], ...sums], [0]),
  );
  const found = [];
  const visit = (at: number, cost: number, activity: number[]) => {
    if (rows.some(({ least, most }, row) => activity[row] > most || activity[row] + reach[row][at] < least)) return;
    if (at === costs.length) return found.push(cost);
    for (let value = 0; value <= upper[at]; value++) {
      visit(
        at + 1,
        cost + value * costs[at],
        activity.map((sum, row) => sum + value * rows[row].weights[at]),
      );
    }
  };
  visit(
    0,
    offset,
    rows.map(() => 0),
  );
  return found;
}

function integerCase(model: IntegerModel) {
  const check = ({ objective, values }) => expect(evaluate(model, values)).toBeCloseTo(objective, 6);
  return {
    source: toLp(model),
    sense: model.sense,
    all: enumerate(model),
    check,
    integers: model.costs.map((_, at) => `x${at}`),
  };
}

/** Up to three integer variables. HiGHS gives the best completion of each of their assignments. */
function mixedCase(seed: number) {
  const model = feasibleModel(seed);
  const integers = model.columns.slice(0, Math.min(3, model.columns.length - 1));
  for (const column of integers)
    Object.assign(column, { integer: true, upper: Math.min(column.upper, column.lower + 4) });
  let assignments = [[]];
  for (const { lower, upper } of integers) {
    assignments = assignments.flatMap((first) =>
      Array.from({ length: upper - lower + 1 }, (_, step) => [...first, lower + step]),
    );
  }
  const all = assignments.flatMap((fixed) => {
    const columns = model.columns.map((column, at) =>
      at < fixed.length ? { ...column, lower: fixed[at], upper: fixed[at], integer: false } : column,
    );
    const { Status, ObjectiveValue } = highs.solve(lpText({ ...model, columns }));
    return Status === 'Optimal' ? [ObjectiveValue + 7] : [];
  });
  return {
    source: build(model).model,
    sense: model.sense,
    all,
    check() {},
    integers: integers.map(({ name }) => name),
  };
}

const CASES = [
  (seed) => integerCase(marketSplit(seed, 18, 2, 9)),
  (seed) => integerCase(symmetricBins(seed, 7, 3)),
  (seed) => integerCase(symmetricRing(seed, 3, 5)),
  // Nothing holds half of its variables, so presolving would fix them at their best value.
  (seed) => {
    const model = marketSplit(seed, 14, 1, 40);
    model.rows[0] = {
      weights: model.rows[0].weights.map((weight, at) => (at % 2) * weight),
      least: -Infinity,
      most: 150,
    };
    return integerCase(model);
  },
  mixedCase,
];

/** Compares the K best of one seeded model with enumeration. Returns whether its workers shared a tree. */
export async function checkSolutions(pool, seed: number): Promise<boolean> {
  const { source, sense, all, check, integers } = CASES[seed % CASES.length](seed);
  const count = [2, 5, 12, 40, 7, 3][seed % 6];
  const expected = all.sort((a, b) => sense * (a - b)).slice(0, count);
  let shared = false;
  const { status, solutions, objective, warnings } = await pool.solve(source, {
    solutions: count,
    maxWorkers: 1 + (seed % 4),
    strategy: STRATEGIES[seed % STRATEGIES.length],
    seed,
    onTrace: ({ type }) => (shared ||= type === 'tree-shared'),
  });
  expect(status, `seed ${seed}`).toBe(expected.length > 0 ? 'optimal' : 'infeasible');
  expect(
    warnings.filter((text) => !text.includes('too few')),
    `seed ${seed}`,
  ).toEqual([]);
  expect(
    solutions.map((each) => each.objective),
    `seed ${seed}`,
  ).toEqual(expected.map((value) => expect.closeTo(value, 3)));
  expect(objective).toBe(solutions[0]?.objective ?? null);
  solutions.forEach(check);
  expect(new Set(solutions.map(({ values }) => integers.map((name) => values[name]).join())).size).toBe(
    solutions.length,
  );
  return shared;
}
