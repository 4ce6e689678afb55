/** The one place that says when two objective values count as equal. docs/soundness.md has the reasons. */

/** SCIP's default for `numerics/feastol`. */
export const FEASIBILITY = 1e-6;

/** Two to four units in the last place: what computing one value in two ways may change. The addon is given it too. */
export const ROUNDING = 2 ** -51;

export function roundingOf(value: number): number {
  return ROUNDING * Math.max(1, Math.abs(value));
}

/** Whether a value to minimise beats another by more than rounding. */
export function isBetter(value: number, than: number): boolean {
  return than - value > roundingOf(value);
}

/** Sums of many terms lose this share of their size, however exact their factors are. */
const SUMMING = 1e-11;
/** An LP's bound is good to about this share of its size. */
const BOUNDING = 1e-8;
/** A difference of this share of the smallest cost is not mistaken for a step of that variable. */
const SHARE_OF_A_STEP = 0.1;

export interface ObjectiveSize {
  /** The sum of the sizes of a solution's terms. Terms that cancel leave their errors behind. */
  terms: number;
  /** The size of the smallest cost that is not 0. */
  leastCost: number;
  offset: number;
  /** What the solver has multiplied the costs by, which makes its absolute tolerances so much finer. */
  lift: number;
}

/**
 * How far a solution's true objective value may lie above the value that a solver has pruned with. It grows with the
 * terms but not with the offset, and stays below a step of the cheapest variable for as long as doubles allow.
 */
export function objectiveTolerance({ terms, leastCost, offset, lift }: ObjectiveSize, feasibility: number): number {
  const earned = Math.min(feasibility * terms, SHARE_OF_A_STEP * leastCost);
  return Math.max(feasibility / lift, earned, SUMMING * terms) + roundingOf(Math.abs(offset) + terms);
}

/** Whether a checked solution shows a bound to be false, by more than tolerances could explain. */
export function contradicts(value: number, bound: number): boolean {
  return bound - value > 10 * FEASIBILITY + BOUNDING * Math.abs(value);
}
