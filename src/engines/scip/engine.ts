import { now } from '../../core/clock.js';
import type { CommandOf } from '../../core/messages/commands.js';
import type { Outcome } from '../../core/messages/reports.js';
import type { CandidateOrigin, CandidateVerdict } from '../addon/types.js';
import type { Engine, TaskEnd } from '../worker/engine.js';
import type { Session } from '../worker/session.js';
import { BatchSearch } from './batch-search.js';
import type { OriginalModel } from './original-model.js';
import { needsBounds } from './screen.js';
import { ScipSearch } from './search.js';

/** A solution whose objective value is this many times all that the model's own numbers suggest shows a ray. */
const FAR_OUT = 1e5;
/** A nonlinear solve ends this share of its time before the job does, and at most so many milliseconds. */
const [EARLY_SHARE, MOST_EARLY] = [0.1, 2000];

/** Asks only whether a solution exists. The solutions have no meaningful objective value, so nobody hears of them. */
class FeasibilitySearch extends ScipSearch {
  found = false;

  override record(): void {
    this.found = true;
  }
  override candidate(values: Float64Array, origin: CandidateOrigin): CandidateVerdict {
    const verdict = super.candidate(values, origin);
    if (this.screen?.accepted) throw needsBounds();
    return verdict;
  }
  override solution(): void {}
  override progress(): void {}
  override mail(): void {
    if (this.session.mustStop(this.task?.id ?? -1)) this.stop();
  }
}

function readAgain(session: Session, { subproblem, variant }: CommandOf<'solve'>): OriginalModel {
  const model = session.read(subproblem.model, variant);
  model.solver.restrict(subproblem);
  return model;
}

/** `unbounded` if the subproblem has a solution at all, or one whose value is at most `below`. */
function seekSolution(session: Session, command: CommandOf<'solve'>, below?: number): Outcome {
  const model = readAgain(session, command);
  if (below !== undefined) limitObjective(model, -Infinity, below);
  model.solver.dropObjective();
  const search = new FeasibilitySearch(session, model.solver, model);
  search.begin(command.task, 0);
  // The lazy rows may bound what the model alone does not. If they allow so far a solution, nothing more is known.
  const lazy = session.spec.screen === 'lazy';
  if (lazy) search.screenSolutions();
  const options = { ...session.searchOptions(command.task), limit: Infinity, share: false };
  const { outcome } = model.solver.solve(session.thread.inbox, options, search)!;
  if (lazy && (search.found || outcome.endsWith('unbounded'))) throw needsBounds();
  if (search.found) return 'unbounded';
  return outcome === 'unbounded' || outcome === 'ray' || outcome === 'time-limit' ? 'infeasible-or-unbounded' : outcome;
}

/** The two values are in minimisation form, without the offset. */
function limitObjective({ solver, facts }: OriginalModel, least: number, most: number): void {
  // SCIP would take such a row out of the LP.
  solver.set('constraints/linear/detectlowerbound', 'false');
  if (facts.sense === 1) solver.addObjectiveRow(least, most);
  else solver.addObjectiveRow(-most, -least);
}

/** A value, without the offset, that only a ray reaches. */
function farOut({ columns, solver }: OriginalModel): number {
  const largest = (most: number, value: number): number =>
    Number.isFinite(value) ? Math.max(most, Math.abs(value)) : most;
  const reach = columns.upper.reduce(largest, columns.lower.reduce(largest, solver.widestRow().largest));
  return -FAR_OUT * reach * columns.objective.reduce((sum, cost) => sum + Math.abs(cost), 0);
}

/**
 * SCIP throws away the point of an NLP that is interrupted, and keeps that of one which runs out of time. An iteration
 * of a large NLP is long, so SCIP's own limit comes a little before the job's.
 */
function endBeforeDeadline({ deadline }: Session, { solver }: OriginalModel): void {
  if (deadline === Infinity) return;
  const left = Math.max(0, deadline - now());
  solver.set('limits/time', String(Math.min(1e9, (left - Math.min(EARLY_SHARE * left, MOST_EARLY)) / 1000)));
}

export const solveWithScip: Engine = async (session, model, command, startedAt) => {
  const run = async (on: OriginalModel, stopAtRay: boolean): Promise<TaskEnd | { outcome: 'ray' }> => {
    const search = command.batch
      ? new BatchSearch(session, on.solver, on, command.batch, null)
      : new ScipSearch(session, on.solver, on);
    search.begin(command.task, startedAt);
    search.staticSymmetry = command.variant.shareable;
    if (on.kind === 'nonlinear') endBeforeDeadline(session, on);
    const end = await search.run(command.task, stopAtRay);
    if (end.outcome === 'time-limit') {
      await session.nextOrder();
      return { ...end, bound: -Infinity, outcome: 'stopped' };
    }
    if (end.outcome === 'ray') return { outcome: 'ray' };
    if (end.outcome.endsWith('unbounded') && session.spec.screen === 'lazy') throw needsBounds();
    // SCIP found an improving ray before any solution, so the subproblem is unbounded if it has one.
    return {
      ...end,
      waited: search.waited,
      outcome: end.outcome === 'infeasible-or-unbounded' ? seekSolution(session, command) : end.outcome,
    };
  };

  // SCIP cannot branch on an SOS or an indicator at an unbounded LP: it may drop the node, or never end.
  // A screen cannot judge such an LP's solution either.
  const end = await run(model, model.kind === 'logical' || (model.kind === 'linear' && session.referee !== null));
  if (end.outcome !== 'ray') return end;
  const floor = farOut(readAgain(session, command));
  const outcome = seekSolution(session, command, floor);
  if (outcome !== 'closed') return { outcome, bound: -Infinity, limit: session.limit, nodes: 0 };
  // No solution lies below the floor, and with it every LP is bounded.
  const floored = readAgain(session, command);
  limitObjective(floored, floor, Infinity);
  return (await run(floored, false)) as TaskEnd;
};
