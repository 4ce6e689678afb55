/** Which lines of attack promise to finish first. Times are milliseconds of one core. */
import { contradicts } from '../../../core/tolerance.js';

/** Lines are compared by when they will reach the bound that the best one should have after this many doublings. */
const HORIZON = 2;
/** A bound that stands still says nothing, and such a search is expected to take this many times as long again. */
const STALLED = 8;
/** SCIP's estimate of its tree is hopeful while this little of it is done, and by about this factor later. */
const [LEAST_DONE, HOPEFULNESS] = [0.2, 2];

export interface Course {
  served: number;
  bound: number;
  risePerDoubling: number;
  /** The finished share of its tree, or 0 if it has no such estimate. */
  done: number;
}

/** For each line, the time that it needs to reach one common goal. */
export function forecast(courses: Course[], record: number): number[] {
  const best = Math.max(...courses.map(({ bound }) => bound));
  const reach = Math.max(...courses.map(({ bound, risePerDoubling }) => bound + HORIZON * risePerDoubling));
  const goal = Math.min(record, reach);
  const longest = Math.max(...courses.map(({ served }) => served));
  return courses.map(({ served, bound, risePerDoubling, done }) => {
    const byBound = contradicts(bound, goal) ? served * (2 ** ((goal - bound) / risePerDoubling) - 1) : Infinity;
    const byTree = done >= LEAST_DONE ? (HOPEFULNESS * served * (1 - done)) / done : Infinity;
    const byDefault = contradicts(bound, best) ? Infinity : STALLED * longest;
    return Math.max(1, Math.min(byBound, byTree, byDefault));
  });
}
