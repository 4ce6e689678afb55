/** The generated models. Costs, the offset and all objective values here are in minimisation form. */

export type Term = [variable: number, weight: number];
export type Product = [first: number, second: number, weight: number];

export interface Variable {
  lower: number;
  upper: number;
  cost: number;
  integer: boolean;
  /** May also be 0. */
  semi?: boolean;
  /**
   * How enumeration finds its value.
   * - `listed`: every whole value is tried. A continuous variable may be listed only if some optimum has it whole.
   * - `derived`: it shares its rows and products with listed variables only, so its best value follows from theirs.
   *   If it is continuous, its weights and its square's are powers of two, so that dividing by them is exact.
   * - `slack`: one of the two variables, of weights 1 and -1, that take up what an equation misses.
   * - `open`: it cannot be found, and so the peers decide the model.
   */
  role: 'listed' | 'derived' | 'slack' | 'open';
}

export interface Row {
  terms: Term[];
  products?: Product[];
  lower: number;
  upper: number;
  /** An indicator: the row holds only where this binary has this value. */
  when?: [variable: number, value: number];
}

export interface Model {
  /** With -1, the file maximises the negated objective. */
  sense: 1 | -1;
  offset: number;
  /** The least difference between two objective values that the modeller cares about. */
  unit: number;
  variables: Variable[];
  products: Product[];
  rows: Row[];
  sets: { type: 1 | 2; members: number[] }[];
}

export const emptyModel = (): Model => ({
  sense: 1,
  offset: 0,
  unit: 1,
  variables: [],
  products: [],
  rows: [],
  sets: [],
});

/** Adds a listed binary that costs nothing, unless `variable` says otherwise, and returns its index. */
export const addVariable = (model: Model, variable: Partial<Variable> = {}): number =>
  model.variables.push({ lower: 0, upper: 1, cost: 0, integer: true, role: 'listed', ...variable }) - 1;

export function addRow(model: Model, terms: Term[], rest: Partial<Row>): void {
  model.rows.push({ terms, lower: -Infinity, upper: Infinity, ...rest });
}

export const nameOf = (variable: number): string => `x${variable}`;

export const activity = ({ terms, products = [] }: Pick<Row, 'terms' | 'products'>, point: number[]): number =>
  terms.reduce((sum, [at, weight]) => sum + weight * point[at]!, 0) +
  products.reduce((sum, [first, second, weight]) => sum + weight * point[first]! * point[second]!, 0);

export function setHolds({ type, members }: Model['sets'][number], point: number[], tolerance: number): boolean {
  const used = members.map((member) => Math.abs(point[member]!) > tolerance);
  return used.lastIndexOf(true) - used.indexOf(true) < type;
}

const FRACTION_BITS = 128;
const ONE = 1n << BigInt(FRACTION_BITS);

/** Exact for every double that is 0 or above 1e-22 in size. */
const fixed = (value: number): bigint => BigInt(Math.round(value * 2 ** FRACTION_BITS));

/** An objective value without rounding, as a multiple of 2^-384. */
export type Exact = bigint;

export const toExact = (value: number): Exact => fixed(value) * ONE * ONE;
export const toNumber = (value: Exact): number => Number(value) / 2 ** (3 * FRACTION_BITS);

export function objectiveOf({ variables, products, offset }: Model, point: number[]): Exact {
  const values = point.map(fixed);
  const linear = variables.reduce((sum, { cost }, at) => sum + fixed(cost) * values[at]!, 0n);
  return products.reduce(
    (sum, [first, second, weight]) => sum + fixed(weight) * values[first]! * values[second]!,
    linear * ONE + toExact(offset),
  );
}
