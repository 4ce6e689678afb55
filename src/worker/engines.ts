import type { CommandOf } from '../messages/commands.js';
import type { Outcome } from '../messages/reports.js';
import type { SolverName } from '../messages/work.js';
import { UnfitError, type OriginalModel } from './original-model.js';
import { solveWithScip } from './scip-engine.js';
import type { Session } from './session.js';

export interface TaskEnd {
  outcome: Outcome;
  bound: number;
  /** The best value that the solver pruned with. */
  limit: number;
  nodes: number;
}

/** Solves a model that the task's subproblem has already restricted. */
export type Engine = (
  session: Session,
  model: OriginalModel,
  command: CommandOf<'solve'>,
  startedAt: number,
) => TaskEnd | Promise<TaskEnd>;

export function engineFor(solver: SolverName): Engine {
  if (solver === 'scip') return solveWithScip;
  throw new UnfitError(`this worker has no ${solver}`);
}
