import type { Sense } from '../../core/messages/work.js';
import { Entries } from './entries.js';

/** SCIP takes numbers from here on as infinite. */
export const HUGE = 1e20;
/** The objective's place among the rows. */
export const OBJECTIVE = -1;

/** The key under which a `Model` shows its problem. It is the same in every copy of the package. */
export const PROBLEM: unique symbol = Symbol.for('dscip.problem.1');

export interface Product {
  first: number;
  second: number;
  value: number;
}

/** A row that holds only while a binary variable has a value. */
export interface Indicator {
  variable: number;
  value: 0 | 1;
}

export interface Sos {
  type: 1 | 2;
  variables: number[];
  weights: number[];
}

/** A model as numbers: what the builder and the LP and MPS readers fill in, and the writers print. */
export class Problem {
  sense: Sense = 1;
  offset = 0;
  objectiveName: string | undefined;

  readonly names: string[] = [];
  readonly lower: number[] = [];
  readonly upper: number[] = [];
  readonly costs: number[] = [];
  readonly integer: boolean[] = [];
  /** Variables that may be zero as well as between their bounds. Their lower bounds are positive. */
  readonly semicontinuous = new Set<number>();

  readonly rowNames: (string | undefined)[] = [];
  readonly rowLower: number[] = [];
  readonly rowUpper: number[] = [];
  /** Rows that stay out of the first LP. A cut, unlike a lazy row, is never enforced. */
  readonly deferred = new Map<number, 'lazy' | 'cut'>();
  readonly entries = new Entries();
  /** Quadratic terms by row, and within a row by pair of variables. */
  readonly products = new Map<number, Map<string, Product>>();
  readonly indicators = new Map<number, Indicator>();
  readonly sets: Sos[] = [];

  /** Variables that have been the condition of an indicator in the builder, and so must stay binary. */
  readonly conditions = new Set<number>();
  /** Rises with each change through the builder. */
  revision = 0;
  /** Snapshots share this object, so that a solve can leave its solution for the next. */
  readonly memory: { last?: { revision: number; values: Record<string, number> } } = {};

  addVariable(name: string, lower: number, upper: number, integer: boolean): number {
    this.lower.push(lower);
    this.upper.push(upper);
    this.costs.push(0);
    this.integer.push(integer);
    return this.names.push(name) - 1;
  }

  addRow(name: string | undefined, lower: number, upper: number): number {
    this.rowLower.push(lower);
    this.rowUpper.push(upper);
    return this.rowNames.push(name) - 1;
  }

  addProduct(row: number, one: number, other: number, value: number): void {
    const products = this.products.get(row) ?? new Map<string, Product>();
    const [first, second] = one < other ? [one, other] : [other, one];
    const key = `${first} ${second}`;
    products.set(key, { first, second, value: value + (products.get(key)?.value ?? 0) });
    this.products.set(row, products);
  }

  /** A copy for reading, which later calls of the builder do not change. They never change a row's terms or a set. */
  snapshot(): Problem {
    const copy = (part: unknown): unknown =>
      Array.isArray(part) ? part.slice() : part instanceof Map ? new Map(part) : part;
    const parts = Object.fromEntries(Object.entries(this).map(([key, part]) => [key, copy(part)]));
    return Object.assign(new Problem(), parts, { entries: this.entries.snapshot() });
  }

  isBinary(variable: number): boolean {
    const isBit = (bound: number | undefined): boolean => bound === 0 || bound === 1;
    return this.integer[variable]! && isBit(this.lower[variable]) && isBit(this.upper[variable]);
  }
}

/** Whether SCIP takes a coefficient as zero although it is not. */
export function isTiny(value: number): boolean {
  return value !== 0 && Math.abs(value) <= 1e-9;
}

/** A bound as SCIP sees it. */
export function toBound(value: number): number {
  return Math.abs(value) >= HUGE ? value * Infinity : value;
}

/** Why the set is not well defined, if it is not. */
export function sosFault({ type, variables, weights }: Sos): string | undefined {
  if (new Set(variables).size < variables.length) return 'a variable appears twice in the set';
  if (type === 2 && new Set(weights).size < weights.length) return 'two weights are equal, so the set has no order';
  return undefined;
}
