/**
 * CBC 2.10 calls some unbounded models infeasible. So dscip asks it two questions that have a finite answer: whether
 * the objective improves for ever along some direction, and if so whether there is a solution to start from.
 */
import type { Problem } from './addon.js';

const TOLERANCE = 1e-9;

/** The linear program over all directions that never leave the relaxation, or null if none can improve. */
export function rayProblem(problem: Problem): Problem | null {
  const { objective, lower, upper } = problem;
  if (!objective.some((cost, j) => (cost < 0 && upper[j] === Infinity) || (cost > 0 && lower[j] === -Infinity))) {
    return null;
  }
  const ofVariable = (bound: number): number => (Number.isFinite(bound) ? 0 : Math.sign(bound));
  const ofRow = (bound: number): number => (Number.isFinite(bound) ? 0 : bound);
  return {
    ...problem,
    lower: lower.map(ofVariable),
    upper: upper.map(ofVariable),
    integers: new Int32Array(),
    rowLower: problem.rowLower.map(ofRow),
    rowUpper: problem.rowUpper.map(ofRow),
  };
}

/** Checks a solution of `rayProblem`, since a direction that is only within CBC's tolerances does leave in the end. */
export function isImprovingRay(rays: Problem, candidate: Float64Array): boolean {
  const clamped = candidate.map((value, j) => Math.min(Math.max(value, rays.lower[j]!), rays.upper[j]!));
  // CBC's zeros are not exact, and a tiny entry may be either noise or needed.
  return [0, 1e-9, 1e-6].some((noise) =>
    holds(
      rays,
      clamped.map((value) => (Math.abs(value) < noise ? 0 : value)),
    ),
  );
}

function holds(rays: Problem, ray: Float64Array): boolean {
  if (signOfSum(rays.objective.map((cost, j) => cost * ray[j]!)) >= 0) return false;
  return rays.rowLower.every((lower, i) => {
    const start = rays.starts[i]!;
    const row = rays.coefficients.subarray(start, rays.starts[i + 1]);
    const drift = signOfSum(row.map((coefficient, k) => coefficient * ray[rays.columns[start + k]!]!));
    return lower <= drift && drift <= rays.rowUpper[i]!;
  });
}

export function feasibilityProblem(problem: Problem): Problem {
  return { ...problem, objective: new Float64Array(problem.objective.length) };
}

function signOfSum(terms: Float64Array): number {
  const sum = terms.reduce((total, term) => total + term, 0);
  const size = terms.reduce((total, term) => total + Math.abs(term), 0);
  return Math.abs(sum) <= TOLERANCE * size ? 0 : Math.sign(sum);
}
