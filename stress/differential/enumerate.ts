/**
 * The truth about a small model, without any solver. Rows have whole weights, so doubles hold their sums exactly.
 * Objective values are compared as BigInts, and doubles serve only to skip points that are worse by a wide margin.
 */
import { activity, type Exact, type Model, objectiveOf, type Row, setHolds, toNumber } from './model.js';

export type Truth =
  | { status: 'infeasible' | 'unbounded' }
  | {
      status: 'optimal';
      optimum: Exact;
      /** False where the peers found it, within their tolerances. */
      exact: boolean;
      /** Feasible points for use as starts. The last is optimal. */
      points: number[][];
    };

/** A linear row over listed variables. Missing it has a price for each unit, which is infinite without slacks. */
interface Tracked {
  row: Row;
  weights: number[];
  /** The least and most that the listed variables from each depth on can add. */
  least: number[];
  most: number[];
  sum: number;
  slacks: { under: number; over: number } | null;
  underPrice: number;
  overPrice: number;
}

const withRole = (model: Model, role: string): number[] =>
  model.variables.flatMap((variable, at) => (variable.role === role ? [at] : []));

function reach(model: Model, variables: number[], weights: number[], pick: typeof Math.min): number[] {
  const ends = variables.map((at, depth) => {
    const { lower, upper, semi } = model.variables[at]!;
    const weight = weights[depth]!;
    return weight === 0 ? 0 : pick(weight * (semi ? 0 : lower), weight * upper);
  });
  return ends.reduceRight((sums, end) => [sums[0]! + end, ...sums], [0]);
}

function track(model: Model, listed: number[], row: Row): Tracked {
  const weights = listed.map((at) => row.terms.reduce((sum, term) => sum + (term[0] === at ? term[1] : 0), 0));
  const [under, over] = [1, -1].map(
    (sign) => row.terms.find(([at, weight]) => model.variables[at]!.role === 'slack' && weight === sign)?.[0],
  );
  const slacks = under === undefined || over === undefined ? null : { under, over };
  return {
    row,
    weights,
    least: reach(model, listed, weights, Math.min),
    most: reach(model, listed, weights, Math.max),
    sum: 0,
    slacks,
    underPrice: slacks ? model.variables[slacks.under]!.cost : Infinity,
    overPrice: slacks ? model.variables[slacks.over]!.cost : Infinity,
  };
}

const applies = ({ when }: Row, point: number[]): boolean => !when || point[when[0]] === when[1];

/** Gives the best value of a derived variable, which is infinite along a ray, and NaN if it has none. */
function deriver(model: Model, at: number): (point: number[]) => number {
  const variable = model.variables[at]!;
  const rows = model.rows.flatMap((row) =>
    row.terms.filter((term) => term[0] === at).map(([, weight]) => ({ row, weight })),
  );
  const products = model.products.filter(([first, second]) => first === at || second === at);
  return (point) => {
    point[at] = 0;
    let [least, most] = [-Infinity, Infinity];
    for (const { row, weight } of rows) {
      if (!applies(row, point)) continue;
      const rest = activity(row, point);
      const [one, other] = [(row.lower - rest) / weight, (row.upper - rest) / weight];
      least = Math.max(least, Math.min(one, other));
      most = Math.min(most, Math.max(one, other));
    }
    const mayBeZero = variable.semi && least <= 0 && most >= 0;
    [least, most] = [Math.max(least, variable.lower), Math.min(most, variable.upper)];
    if (variable.integer) [least, most] = [Math.ceil(least), Math.floor(most)];
    if (least > most) return mayBeZero ? 0 : NaN;

    let [slope, square] = [variable.cost, 0];
    for (const [first, second, weight] of products) {
      if (first === second) square += weight;
      else slope += weight * point[first === at ? second : first]!;
    }
    const wanted = slope === 0 ? 0 : -slope / (2 * square);
    const value = Math.min(most, Math.max(least, wanted));
    return mayBeZero && (slope + square * value) * value > 0 ? 0 : value;
  };
}

export function enumerate(model: Model): Truth {
  const { variables, rows, products, sets } = model;
  const [listed, derived] = [withRole(model, 'listed'), withRole(model, 'derived')];
  const costsOf = (some: number[]): number[] => some.map((at) => variables[at]!.cost);
  const ofListed = rows.filter((row) => row.terms.every(([at]) => variables[at]!.role !== 'derived'));
  const late = ofListed.filter((row) => row.when || row.products);
  const tracked = ofListed.filter((row) => !late.includes(row)).map((row) => track(model, listed, row));
  const derivers = derived.map((at) => ({ at, derive: deriver(model, at) }));

  const cheapestRest = reach(model, listed, costsOf(listed), Math.min);
  const cheapestDerived = products.length > 0 ? -Infinity : reach(model, derived, costsOf(derived), Math.min)[0]!;
  const objective = { terms: variables.map(({ cost }, at): [number, number] => [at, cost]), products };
  const margin = 1e-9 * variables.reduce((sum, { cost }) => sum + Math.abs(cost), 0);

  const point = variables.map(() => 0);
  const points: number[][] = [];
  let optimum: Exact | null = null;
  let worthALook = Infinity;
  let unbounded = false;

  function finish(): void {
    const breaks = (row: Row): boolean => activity(row, point) < row.lower || activity(row, point) > row.upper;
    if (late.some((row) => applies(row, point) && breaks(row)) || !sets.every((set) => setHolds(set, point, 0))) return;
    for (const { at, derive } of derivers) if (Number.isNaN((point[at] = derive(point)))) return;
    for (const { slacks, row, sum } of tracked) {
      if (slacks === null) continue;
      point[slacks.under] = Math.max(0, row.lower - sum);
      point[slacks.over] = Math.max(0, sum - row.upper);
    }
    unbounded = derived.some((at) => !Number.isFinite(point[at]));
    if (unbounded || activity(objective, point) > worthALook) return;
    const value = objectiveOf(model, point);
    if (optimum !== null && value >= optimum) return;
    optimum = value;
    worthALook = toNumber(objectiveOf({ ...model, offset: 0 }, point)) + margin;
    points.push([...point]);
  }

  function visit(depth: number, spent: number): void {
    let bound = spent + cheapestRest[depth]!;
    for (const { row, sum, least, most, underPrice, overPrice } of tracked) {
      if (sum + most[depth]! < row.lower) bound += underPrice * (row.lower - sum - most[depth]!);
      else if (sum + least[depth]! > row.upper) bound += overPrice * (sum + least[depth]! - row.upper);
    }
    if (bound === Infinity || bound + cheapestDerived > worthALook) return;
    if (depth === listed.length) return finish();
    const at = listed[depth]!;
    const { lower, upper, cost } = variables[at]!;
    for (let value = lower; value <= upper && !unbounded; value++) {
      point[at] = value;
      for (const one of tracked) one.sum += one.weights[depth]! * value;
      visit(depth + 1, spent + cost * value);
      for (const one of tracked) one.sum -= one.weights[depth]! * value;
    }
  }

  visit(0, 0);
  if (unbounded) return { status: 'unbounded' };
  return optimum === null ? { status: 'infeasible' } : { status: 'optimal', optimum, exact: true, points };
}
