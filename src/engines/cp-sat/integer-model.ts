// CP-SAT knows only bounded integers. docs/soundness.md says why this conversion keeps the optimum.
import { FEASIBILITY, roundingOf } from '../../core/tolerance.js';
import type { LinearModel } from '../worker/linear-model.js';
import { deriveMissingBounds, reachOf, rowsOf, type Box, type Row, type Sum } from './rows.js';
import { isNetworkLike, type Entry } from './unimodular.js';

const SCALES = [1, 10, 100, 1e3, 1e4, 1e5, 1e6];
/** Doubles hold every sum up to this size exactly. */
const GREATEST_SUM = 2 ** 50;
/** Beyond this, a search that steps through a variable's values is hopeless. */
const GREATEST_VALUE = 1e9;
const NEEDS_FRACTIONS = 'its continuous variables may need fractions';

/** A model to minimise in which every number is whole and finite. A fixed variable stays, as a 0 in no row. */
export interface IntegerModel extends Box {
  rows: Row[];
  costs: Sum;
  /** The job's value to minimise, for a value of `costs`. */
  recordOf(value: number): number;
  valuesOf(point: number[]): Float64Array;
  /** The nearest point in the box. */
  pointOf(values: Float64Array): number[];
}

/** The model has no form in integers that is sure to have the same optimum. The message says why. */
export class InexactError extends Error {
  override readonly name = 'InexactError';
}

export function integerModelOf(model: LinearModel): IntegerModel {
  const isFixed = (at: number): boolean => model.lower[at] === model.upper[at];
  const integers = new Set(model.integers);
  const box = boxOf(model, integers);
  const given = rowsOf(model);
  addDefinedIntegers(given, integers);
  deriveMissingBounds(given, box);
  // These must come out whole, and within bounds, by themselves.
  const loose = box.lower.map(
    (least, at) => !isFixed(at) && (!integers.has(at) || box.upper[at]! - least === Infinity),
  );
  const rows = given.map((row) => (row.columns.some((at) => loose[at]) ? inUnitsOfLoose(row, loose) : scaled(row)));
  if (!isNetworkLike(looseEntries(rows, loose))) throw new InexactError(NEEDS_FRACTIONS);

  const paying = [...model.objective.keys()].filter((at) => model.objective[at] !== 0 && !isFixed(at));
  const unscaled = paying.map((at) => model.sense * model.objective[at]!);
  const scale = scaleOf(unscaled);
  const costs = { columns: paying, coefficients: unscaled.map((cost) => Math.round(scale * cost)) };
  if (paying.some((at, place) => !Number.isFinite((unscaled[place]! > 0 ? box.lower : box.upper)[at]))) {
    throw new InexactError('its objective may be unbounded');
  }
  closeBox(box, rows, loose);
  const isTooLarge = (sum: Sum): boolean => !(reachOf(sum, box) <= GREATEST_SUM);
  if (
    [...rows, costs].some(isTooLarge) ||
    [...box.lower, ...box.upper].some((bound) => Math.abs(bound) > GREATEST_VALUE)
  ) {
    throw new InexactError('its numbers are too large');
  }

  const constant = model.objective.reduce((sum, cost, at) => (isFixed(at) ? sum + cost * model.lower[at]! : sum), 0);
  return {
    ...box,
    rows: rows.map((row) => withFiniteSides(row, box)),
    costs,
    recordOf: (value) => model.sense * (model.offset + constant) + value / scale,
    valuesOf: (point) => model.lower.map((least, at) => (isFixed(at) ? least : point[at]!)),
    pointOf: (values) =>
      box.lower.map((least, at) => Math.min(Math.max(Math.round(values[at]!), least), box.upper[at]!)),
  };
}

/** Whole but for the rounding of a decimal fraction to a double. */
function isWhole(value: number): boolean {
  return !Number.isFinite(value) || Math.abs(value - Math.round(value)) <= roundingOf(value);
}

/** A coefficient that merely vanishes beside 1 is not 0. */
function isWholeCoefficient(value: number): boolean {
  return isWhole(value) && Math.round(value) !== 0;
}

function boxOf({ lower, upper }: LinearModel, integers: Set<number>): Box {
  const whole = (bounds: Float64Array, inwards: (bound: number) => number): number[] =>
    Array.from(bounds, (bound, at) => {
      if (lower[at] === upper[at] && (isWhole(bound) || !integers.has(at))) return 0;
      if (!isWhole(bound) && (lower[at] === upper[at] || !integers.has(at))) {
        throw new InexactError('a variable has a fractional bound');
      }
      return inwards(bound);
    });
  return { lower: whole(lower, roundUp), upper: whole(upper, roundDown) };
}

/** These two lose no whole number that SCIP's tolerance would let pass beside a small one. */
function roundUp(least: number): number {
  return Number.isFinite(least) ? Math.ceil(least - FEASIBILITY - roundingOf(least)) : least;
}

function roundDown(most: number): number {
  return -roundUp(-most);
}

function scaleOf(coefficients: number[]): number {
  const scale = SCALES.find((each) => coefficients.every((coefficient) => isWholeCoefficient(each * coefficient)));
  if (scale === undefined) throw new InexactError('a coefficient has more than six decimals');
  return scale;
}

function scaled({ columns, coefficients, lower, upper }: Row, scale = scaleOf(coefficients)): Row {
  return {
    columns,
    coefficients: coefficients.map((coefficient) => Math.round(scale * coefficient)),
    lower: roundUp(scale * lower),
    upper: roundDown(scale * upper),
  };
}

/** Whether every number of the row is a whole multiple of `unit`. */
function isWholeIn(unit: number, { coefficients, lower, upper }: Row): boolean {
  return (
    coefficients.every((each) => isWholeCoefficient(each / unit)) && isWhole(lower / unit) && isWhole(upper / unit)
  );
}

/** Adds the continuous variables that an equation makes a whole sum of integers. */
function addDefinedIntegers(rows: Row[], integers: Set<number>): void {
  for (const row of rows) {
    if (row.lower !== row.upper) continue;
    const [column, another] = row.columns.filter((at) => !integers.has(at));
    if (column === undefined || another !== undefined) continue;
    if (isWholeIn(row.coefficients[row.columns.indexOf(column)]!, row)) integers.add(column);
  }
}

/** The row with 1 or -1 for each loose variable, and whole numbers elsewhere. */
function inUnitsOfLoose(row: Row, loose: boolean[]): Row {
  const [unit, ...others] = row.coefficients.filter((_, at) => loose[row.columns[at]!]).map(Math.abs) as [
    number,
    ...number[],
  ];
  if (others.some((size) => size !== unit) || !isWholeIn(unit, row)) throw new InexactError(NEEDS_FRACTIONS);
  return scaled(row, 1 / unit);
}

function looseEntries(rows: Row[], loose: boolean[]): Entry[] {
  return rows.flatMap(({ columns, coefficients }, row) =>
    columns.flatMap((column, at) => (loose[column] ? { row, column, sign: coefficients[at]! } : [])),
  );
}

/** In a vertex, each loose variable is a signed sum of sides and bounds, with each used at most once. */
function closeBox(box: Box, rows: Row[], loose: boolean[]): void {
  const sizeOf = (...ends: number[]): number => Math.max(0, ...ends.filter(Number.isFinite).map(Math.abs));
  const others = {
    lower: box.lower.map((least, at) => (loose[at] ? 0 : least)),
    upper: box.upper.map((most, at) => (loose[at] ? 0 : most)),
  };
  let reach = 0;
  for (const row of rows) {
    if (row.columns.some((at) => loose[at])) reach += sizeOf(row.lower, row.upper) + reachOf(row, others);
  }
  loose.forEach((isLoose, at) => isLoose && (reach += sizeOf(box.lower[at]!, box.upper[at]!)));
  loose.forEach((_, at) => {
    if (box.lower[at] === -Infinity) box.lower[at] = -reach;
    if (box.upper[at] === Infinity) box.upper[at] = reach;
  });
}

/** A side that the row cannot reach becomes the nearest such number. */
function withFiniteSides(row: Row, box: Box): Row {
  const beyond = reachOf(row, box) + 1;
  const near = (side: number): number => Math.min(Math.max(side, -beyond), beyond);
  return { ...row, lower: near(row.lower), upper: near(row.upper) };
}
