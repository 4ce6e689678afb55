import { activity, type Model, nameOf, setHolds } from './model.js';

/** SCIP's feasibility tolerance, and a little for the rounding of a value that lies right on it. */
const TOLERANCE = 1.001e-6;

/** As in SCIP, the difference is relative to the larger of the two, and absolute below 1. */
const exceeds = (value: number, limit: number): boolean =>
  value - limit > TOLERANCE * Math.max(1, Math.abs(value), Math.abs(limit));

const outside = (value: number, { lower, upper }: { lower: number; upper: number }): boolean =>
  exceeds(lower, value) || exceeds(value, upper);

export const toPoint = (model: Model, values: Record<string, number>): number[] =>
  model.variables.map((_, at) => values[nameOf(at)] ?? NaN);

/** Says what makes a point no solution, or returns null. */
export function violation(model: Model, point: number[]): string | null {
  for (const [at, variable] of model.variables.entries()) {
    const value = point[at]!;
    const fault = `${nameOf(at)} = ${value}`;
    if (!(Math.abs(value) < 1e20)) return `${fault} is not finite`;
    if (variable.integer && !Number.isInteger(value)) return `${fault} is not whole`;
    if (outside(value, variable) && !(variable.semi && Math.abs(value) <= TOLERANCE))
      return `${fault} is out of bounds`;
  }
  for (const row of model.rows) {
    if (row.when && point[row.when[0]] !== row.when[1]) continue;
    const sum = activity(row, point);
    if (outside(sum, row)) return `a row is ${sum}, outside [${row.lower}, ${row.upper}]`;
  }
  const broken = model.sets.findIndex((set) => !setHolds(set, point, TOLERANCE));
  return broken < 0 ? null : `the set s${broken} is broken`;
}
