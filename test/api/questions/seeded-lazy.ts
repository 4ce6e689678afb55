import loadHighs from 'highs';
import { setImmediate } from 'node:timers/promises';
import { expect } from 'vitest';
import { bruteForce, marketSplit, symmetricBins, toLp, type IntegerModel } from '../../support/models.js';
import { build, dot, feasibleModel, lpText } from './linear-models.js';
import { STRATEGIES } from './seeded-solutions.js';

const highs = await loadHighs();

function integerCase(model: IntegerModel, shown: number) {
  const rows = model.rows.slice(shown).map(({ weights, least, most }) => ({ weights, lower: least, upper: most }));
  const names = model.costs.map((_, at) => `x${at}`);
  return { source: toLp({ ...model, rows: model.rows.slice(0, shown) }), names, rows, optimum: bruteForce(model) };
}

/** With `free`, even the bounds are lazy, so the model alone is unbounded. */
function mixedCase(seed: number, free: boolean) {
  const model = feasibleModel(seed, free ? 0 : 0.6);
  const optimum = highs.solve(lpText(model), { mip_rel_gap: 0 }).ObjectiveValue + 7;
  const shown = model.rows.length >> 1;
  const rows = model.rows.slice(shown);
  const columns = model.columns.map((column, at) => {
    if (!free) return column;
    rows.push({ ...column, weights: model.columns.map((_, other) => Number(other === at)) });
    return { ...column, lower: -Infinity, upper: Infinity };
  });
  const source = build({ ...model, columns, rows: model.rows.slice(0, shown) }).model;
  return { source, names: columns.map(({ name }) => name), rows, optimum };
}

const CASES = [
  (seed) => integerCase(marketSplit(seed, 19, 3, 12), 2),
  // The part that SCIP sees is symmetric, and the lazy rows are not.
  (seed) => {
    const model = symmetricBins(seed, 8, 3);
    const shown = model.rows.length;
    for (const banned of [0, 4, 6, 10])
      model.rows.push({ weights: model.costs.map((_, at) => Number(at === banned)), least: 0, most: 0 });
    return integerCase(model, shown);
  },
  (seed) => mixedCase(seed, false),
  (seed) => integerCase(marketSplit(seed, 16, 3, 20), 0),
  (seed) => mixedCase(seed, true),
];

/** A model with some of its rows kept back, the function that gives them one at a time, and a check of the result. */
export function lazyCase(seed: number, { source, names, rows, optimum } = CASES[seed % CASES.length](seed)) {
  const accepted = new Set();
  const keyOf = (values) => names.map((name) => values[name]).join();
  const judge = ({ values }) => {
    const point = names.map((name) => values[name]);
    const broken = rows.find(
      ({ weights, lower, upper }) =>
        dot(weights, point) < lower - 1e-5 * Math.max(1, Math.abs(lower)) ||
        dot(weights, point) > upper + 1e-5 * Math.max(1, Math.abs(upper)),
    );
    if (broken === undefined) return void accepted.add(keyOf(values));
    return [
      { terms: broken.weights.map((weight, at) => [weight, names[at]]), lower: broken.lower, upper: broken.upper },
    ];
  };
  const options = {
    lazy: seed % 2 ? judge : (candidate) => setImmediate(judge(candidate)),
    onIncumbent: ({ values }) => expect(accepted).toContain(keyOf(values)),
    strategy: STRATEGIES[seed % STRATEGIES.length],
    seed,
  };
  const check = ({ status, objective, values }) => {
    expect(status, `seed ${seed}`).toBe(optimum === null ? 'infeasible' : 'optimal');
    if (optimum === null) return;
    expect(objective, `seed ${seed}`).toBeCloseTo(optimum, 3);
    expect(accepted).toContain(keyOf(values));
  };
  return { source, options, check };
}

/** Long enough for a fault to hit work in progress. */
export const longLazyCase = (seed: number) => lazyCase(seed, integerCase(marketSplit(seed, 20, 4, 9), 2));

/** Stops a solve after some nodes and goes on from its checkpoint. Returns whether it was stopped before its end. */
export async function checkLazyResume(pool, seed: number, checkpoint: string): Promise<boolean> {
  const { source, options, check } = longLazyCase(seed);
  const first = await pool.solve(source, { ...options, checkpoint, nodeLimit: 20 + 3 * (seed % 40) });
  const stopped = first.status === 'node-limit';
  check(stopped ? await pool.solve(source, { ...options, resume: checkpoint }) : first);
  return stopped;
}
