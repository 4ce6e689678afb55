// A sprinter is a line that, where it wins at all, mostly wins early and by far. Its bound seldom foretells that.
import { relativeGap } from '../../../core/numbers.js';
import type { ProvingLine } from './proving-line.js';

/** Its weight is down to a quarter once it has had this many milliseconds, unless its bound is the best. */
const STAMINA = 1000;
/** A bound is the best if it leaves less than this share of the gap that any other leaves. That earns this weight. */
const [CLEAR_LEAD, LEADING] = [0.9, 2];
/** How close to the others a line is taken to be until it has a bound. */
const UNKNOWN = 0.7;
/** A search without an LP wins by its clauses while its bound stands still, so this is as close as it needs to be. */
const PAR_WITHOUT_LP = 0.6;
/** Where the others' LP leaves a relative gap below this, a line without that LP has less and less of a chance. */
const WIDE_GAP = 0.1;
/** The weight of CP-SAT when it has just found a much better solution, which it may do whatever its bound. */
const LUCKY = 0.5;

/** The gap that the best other line leaves, over the gap that this one leaves. Null while one of them is unknown. */
export function closenessOf(line: ProvingLine, lines: ProvingLine[], record: number): number | null {
  const rival = Math.max(...lines.filter((other) => other !== line).map((other) => other.bound()));
  const ratio = (record - rival) / (record - line.bound());
  return [record, rival, line.bound()].every(Number.isFinite) && !Number.isNaN(ratio) ? Math.max(0, ratio) : null;
}

/** A sprinter whose bound is far behind lacks the LP or the cuts that this model needs. */
export function sprintWeight(line: ProvingLine, lines: ProvingLine[], record: number): number {
  const closeness = closenessOf(line, lines, record);
  // Without an LP, it is easy to be ahead of lines that are still solving theirs.
  const usesLp = line.variant.profile !== 'clauses';
  const tested = usesLp || lines.some(({ rootTime }) => rootTime !== null);
  if (tested && closeness !== null && closeness * CLEAR_LEAD > 1) return LEADING;
  const gap = relativeGap(record, Math.max(...lines.map((each) => each.bound())));
  const par = usesLp ? 1 : PAR_WITHOUT_LP;
  const chance = closeness === null ? UNKNOWN ** 2 * Math.min(1, gap / WIDE_GAP) : Math.min(1, closeness / par) ** 2;
  const proving = line.sprint * chance * (STAMINA / (STAMINA + line.served)) ** 2;
  const lucky = line.variant.solver === 'cp-sat' && line.servedAtSuccess !== null;
  return Math.max(proving, lucky ? LUCKY * line.luck() : 0);
}
