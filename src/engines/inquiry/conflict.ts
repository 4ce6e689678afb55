// SCIP 10 has a finder of its own, but some versions of it give sets that are feasible. Here every step is a solve.
import type { Answer, ConflictFound } from '../../core/messages/inquiry.js';
import type { Session } from '../worker/session.js';
import { DeletionFilter } from './deletion-filter.js';
import { FeasibilityTest, Stopped } from './feasibility.js';
import { solveLp } from './linear.js';
import { constraintsOf, isBound, ModelParts, type Part } from './parts.js';

/**
 * The nodes that a test may take, in each round. Quick rounds come first, since what they drop makes the others easier.
 * The last has a limit too, because a search over integer variables without bounds need never end.
 */
const BUDGETS = [200, 5000, 100_000];
/** A smaller conflict is reported at once if it has at most this many parts, and else when it has halved. */
const ALWAYS_REPORTED = 1000;

/** If even the LP relaxation is infeasible, the constraints that its proof does not use. */
function unusedByLp(session: Session, task: number, parts: ModelParts): Part[] {
  const { rows, columns, all } = parts;
  if (rows === null || parts.hasEmptyRange(columns)) return [];
  const lp = solveLp(session, task, { ...columns, objective: columns.objective.map(() => 0) }, rows);
  if (lp.status !== 'infeasible') return [];
  return all.filter((part) => !isBound(part) && Math.abs(lp.multipliers[part.constraints[0]!]!) < 1e-12);
}

/** Constraints go first, so that a conflict has few of them, and the bounds that make a variable binary go last. */
function filterRound(filter: DeletionFilter<Part>, parts: ModelParts): void {
  filter.reduce(filter.doubtful.filter((part) => !isBound(part)));
  const used = new Set(constraintsOf(filter.members).flatMap((constraint) => [...parts.variablesOf(constraint)]));
  const bounds = filter.doubtful.filter(isBound);
  filter.reduce(bounds.filter(({ variable }) => !used.has(variable)));
  filter.reduce(bounds.filter(({ variable }) => used.has(variable) && !parts.isBinary(variable)));
  filter.reduce(bounds.filter(({ variable }) => used.has(variable) && parts.isBinary(variable)));
}

/** For a model that the search has proven infeasible. `report` hears of ever smaller conflicts on the way. */
export function findConflict(session: Session, task: number, report: (conflict: ConflictFound) => void): Answer {
  const model = session.read(0, null);
  const parts = new ModelParts(model);
  const test = new FeasibilityTest(session, task, model, parts);
  let reported = Infinity;
  const reportProgress = (): void => {
    if (filter.members.length > Math.max(ALWAYS_REPORTED, reported / 2)) return;
    reported = filter.members.length;
    report(parts.describe(filter.members, false, null));
  };
  const filter: DeletionFilter<Part> = new DeletionFilter(parts.all, (kept) => test.run(kept), reportProgress);
  reportProgress();
  try {
    test.budget = BUDGETS[0]!;
    const unused = unusedByLp(session, task, parts);
    if (unused.length > 0) filter.tryWithout(unused);
    for (const budget of BUDGETS) {
      test.budget = Math.max(budget, 10 * test.longestProof);
      filterRound(filter, parts);
    }
  } catch (error) {
    if (error instanceof Stopped) return { type: 'none', reason: 'the task was stopped' };
    throw error;
  } finally {
    test.free();
  }
  const { solver } = parts.rows === null ? session.read(0, null) : model;
  return parts.describe(filter.members, filter.doubtful.length === 0, (constraint) => solver.print(constraint));
}
