import type { Variable } from './variable.js';

export type VariableType = 'continuous' | 'integer' | 'binary';

/** A constant, a variable, a coefficient times a variable, or a coefficient times two variables. */
export type Term = number | Variable | readonly [number, Variable] | readonly [number, Variable, Variable];

/** A sum of terms. */
export type Expression = Iterable<Term>;

export interface VariableOptions {
  /** Default: `continuous`. */
  type?: VariableType;
  /** Default: 0. */
  lower?: number;
  /** Default: 1 for a binary variable, otherwise Infinity. */
  upper?: number;
}

/** A bound is one number for all the variables, or one for each. */
export interface BulkVariableOptions {
  type?: VariableType;
  lower?: number | ArrayLike<number>;
  upper?: number | ArrayLike<number>;
}

/** Give `equals`, or one or both of `lower` and `upper`. */
export interface ConstraintOptions {
  lower?: number;
  upper?: number;
  equals?: number;
  /** Shown in results and in exported files. */
  name?: string;
  /** The constraint holds only while this binary variable is 1. */
  when?: Variable;
  /** The constraint holds only while this binary variable is 0. */
  unless?: Variable;
}

/** Linear constraints as compressed sparse rows. A bound is one number for all the rows, or one for each. */
export interface SparseRows {
  /** Row `r` owns the positions from `starts[r]` up to `starts[r + 1]`, so there is one more start than rows. */
  starts: ArrayLike<number>;
  /** The `index` of each coefficient's variable. */
  variables: ArrayLike<number>;
  coefficients: ArrayLike<number>;
  lower?: number | ArrayLike<number>;
  upper?: number | ArrayLike<number>;
}
