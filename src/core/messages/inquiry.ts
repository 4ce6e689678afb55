/** What a job asks one worker once its search has ended, and what comes back. Names and places are SCIP's. */
import type { Solution } from './work.js';

export type Question =
  /** Those of the LP that is left with the integer variables fixed at this solution. */
  | { type: 'duals'; solution: Solution }
  /** Why the job's only model is infeasible. */
  | { type: 'conflict' };

/** All in the model's own sense. */
export interface Duals {
  type: 'duals';
  /** The optimum of the LP. */
  objective: number;
  constraints: string[];
  duals: Float64Array;
  slacks: Float64Array;
  /** In the order of a solution's values. */
  reducedCosts: Float64Array;
}

export interface LinearForm {
  variables: string[];
  coefficients: Float64Array;
  lower: number;
  upper: number;
}

export interface ConflictingConstraint {
  name: string;
  /** SCIP's text for a constraint that is not linear, or null in a conflict that is too long to read. */
  form: LinearForm | string | null;
}

/** Constraints and bounds that no solution meets together. */
export interface ConflictFound {
  type: 'conflict';
  constraints: ConflictingConstraint[];
  bounds: { variable: string; side: 'lower' | 'upper'; value: number }[];
  /** It was shown that the rest can be met without any one of them. */
  minimal: boolean;
}

export type Answer = Duals | ConflictFound | { type: 'none'; reason: string };
