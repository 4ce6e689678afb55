import type { CommandOf } from '../../core/messages/commands.js';
import type { Outcome } from '../../core/messages/reports.js';
import type { SolverName } from '../../core/messages/work.js';
import type { OriginalModel } from '../scip/original-model.js';
import { solveWithScip } from '../scip/engine.js';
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

/** Loaded on first use, since every thread's start-up would pay for it. */
const solveWithCbc: Engine = async (...task) => (await import('../cbc/engine.js')).solveWithCbc(...task);

export function engineFor(solver: SolverName): Engine {
  return solver === 'scip' ? solveWithScip : solveWithCbc;
}
