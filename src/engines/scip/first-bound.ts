import type { SearchStanding } from '../addon/types.js';
import type { TaskEnd } from '../worker/engine.js';
import type { Session } from '../worker/session.js';
import type { OriginalModel } from './original-model.js';
import { ScipSearch } from './search.js';

const ONLY_THE_LP = {
  'presolving/emphasis': 'fast',
  'heuristics/emphasis': 'off',
  'separating/emphasis': 'off',
  'branching/pscost/priority': '100000',
};

class UntilBranching extends ScipSearch {
  bound = -Infinity;

  override progress({ bound, open }: SearchStanding): void {
    this.bound = bound;
    if (open > 0) this.stop();
  }
}

/** A quick bound on the whole model. The task closes nothing. */
export async function firstBound(session: Session, model: OriginalModel, task: number): Promise<TaskEnd> {
  for (const [name, value] of Object.entries(ONLY_THE_LP)) model.solver.set(name, value);
  const search = new UntilBranching(session, model.solver, model);
  search.begin(task, 0);
  const { outcome, limit } = await search.run(task, model.kind !== 'nonlinear');
  return { outcome: 'stopped', bound: outcome === 'closed' ? limit : search.bound, limit, nodes: 0 };
}
