import { between } from './models.js';
import type { Answer, Run } from './types.js';

/** Berthold's gap between two values: 0 if they are equal, and 1 if their signs differ. */
function gapBetween(value: number, reference: number): number {
  if (between(reference, value, value)) return 0;
  if (value * reference < 0) return 1;
  return Math.abs(value - reference) / Math.max(Math.abs(value), Math.abs(reference));
}

/** Between the objective and the bound when a run ended. It is 1 without either, and for a wrong answer. */
export function finalGap({ objective, bound }: Answer, verdict: Run['verdict']): number {
  if (verdict === 'right') return 0;
  return verdict === 'limit' && objective !== null && bound !== null ? gapBetween(bound, objective) : 1;
}

/**
 * The gap between the incumbent and the optimum, integrated from the start of the process to the time limit, in seconds.
 * Null for an infeasible model, and for a contender that gives no trail.
 */
export function primalIntegral({ trail, optimum, objective, seconds, timeLimit, problem }: Run): number | null {
  if (optimum === null) return null;
  if (problem !== null) return timeLimit;
  if (trail === null) return null;
  const steps: typeof trail = objective === null ? trail : [...trail, [seconds, objective]];
  let [integral, since, gap] = [0, 0, 1];
  for (const [time, value] of steps.toSorted(([a], [b]) => a - b)) {
    if (time >= timeLimit) break;
    integral += gap * (time - since);
    since = time;
    gap = Math.min(gap, gapBetween(value, optimum));
  }
  return integral + gap * (timeLimit - since);
}
