// A sprinter is a line that, where it wins at all, mostly wins early and by far. Its bound seldom foretells that.
import type { ProvingLine } from './proving-line.js';

/** Its weight has halved once it has had this many milliseconds, unless its bound is the best. */
const HALF_LIFE = 500;
/** A bound is the best if it leaves less than this share of the gap that any other leaves. */
const CLEAR_LEAD = 0.9;
/** How close to the others a line is taken to be until it has a bound. */
const UNKNOWN = 0.7;

/** From 0 to 1. A sprinter whose bound is far behind lacks the LP or the cuts that this model needs. */
export function sprintPromise(line: ProvingLine, lines: ProvingLine[], record: number): number {
  const rival = Math.max(...lines.filter((other) => other !== line).map((other) => other.bound()));
  const gapRatio = (record - rival) / (record - line.bound());
  const known = [record, rival, line.bound()].every(Number.isFinite) && !Number.isNaN(gapRatio);
  if (known && gapRatio * CLEAR_LEAD > 1) return 1;
  const closeness = known ? Math.min(1, Math.max(0, gapRatio)) : UNKNOWN;
  return (closeness ** 2 * HALF_LIFE) / (HALF_LIFE + line.served);
}
