import type { SearchStanding } from '../addon/types.js';
import type { TaskEnd } from '../worker/engine.js';
import type { Session } from '../worker/session.js';
import type { OriginalModel } from './original-model.js';
import { setAll } from './parameters.js';
import { ScipSearch } from './search.js';

const ONLY_THE_LP = {
  // An emphasis for presolving would undo the guards that the model has been given.
  'presolving/maxrounds': '10',
  'propagating/probing/maxprerounds': '0',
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
  setAll(model.solver, ONLY_THE_LP);
  const search = new UntilBranching(session, model.solver, model);
  search.begin(task, 0);
  const { outcome, limit } = await search.run(task, model.kind !== 'nonlinear');
  return { outcome: 'stopped', bound: outcome === 'closed' ? limit : search.bound, limit, nodes: 0 };
}
