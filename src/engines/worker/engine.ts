import type { CommandOf } from '../../core/messages/commands.js';
import type { Outcome } from '../../core/messages/reports.js';
import type { OriginalModel } from '../scip/original-model.js';
import type { Session } from './session.js';

export interface TaskEnd {
  outcome: Outcome;
  bound: number;
  /** The best value that the engine pruned with. */
  limit: number;
  nodes: number;
  /** The milliseconds for which it was paused. */
  waited?: number;
}

/** Solves a model that the task's subproblem has already restricted. */
export type Engine = (
  session: Session,
  model: OriginalModel,
  command: CommandOf<'solve'>,
  startedAt: number,
) => Promise<TaskEnd>;
