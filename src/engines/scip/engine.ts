import type { SearchEnd } from '../addon/types.js';
import type { CommandOf } from '../../core/messages/commands.js';
import type { Outcome } from '../../core/messages/reports.js';
import type { Engine } from '../worker/engines.js';
import { ScipSearch } from './search.js';
import type { Session } from '../worker/session.js';

/** Asks only whether a solution exists. The solutions have no meaningful objective value, so nobody hears of them. */
class FeasibilitySearch extends ScipSearch {
  found = false;

  override record(): void {
    this.found = true;
  }
  override solution(): void {}
  override progress(): void {}
  override mail(): void {
    if (this.session.mustStop(this.task?.id ?? -1)) this.stop();
  }
}

/** SCIP found an improving ray before any solution, so the subproblem is unbounded if it has one. */
function decideRay(session: Session, { task, subproblem, variant }: CommandOf<'solve'>): Outcome {
  const model = session.read(subproblem.model, variant);
  model.solver.restrict(subproblem);
  model.solver.dropObjective();
  const search = new FeasibilitySearch(session, model.solver, model);
  search.begin(task, 0);
  const options = { ...session.searchOptions(task), limit: Infinity, share: false };
  const { outcome } = model.solver.solve(session.thread.inbox, options, search);
  if (search.found) return 'unbounded';
  return outcome === 'unbounded' ? 'infeasible-or-unbounded' : outcome;
}

export const solveWithScip: Engine = (session, model, command, startedAt) => {
  const search = new ScipSearch(session, model.solver, model);
  search.begin(command.task, startedAt);
  const end: SearchEnd = search.run(command.task);
  return { ...end, outcome: end.outcome === 'infeasible-or-unbounded' ? decideRay(session, command) : end.outcome };
};
