import type { Outcome, ReportOf } from '../../core/messages/reports.js';
import type { Solution } from '../../core/messages/work.js';
import type { Crew, Member, Task } from './crew.js';
import type { Lineup } from './lineup.js';
import type { CoordinatorEvent } from './output.js';
import type { Records } from './records.js';
import type { SearchState } from './search-state.js';

/** A piece of work that took this many workers with it fails the job. */
export const MOST_LOSSES = 5;

export type TaskReport = ReportOf<
  'progress' | 'divided' | 'snapshot' | 'nodes' | 'frontier' | 'relaxation' | 'hungry' | 'worked'
>;

/** What the coordinator lends to its policy. */
export interface PolicyContext {
  crew: Crew;
  records: Records;
  lineup: Lineup;
  event(event: CoordinatorEvent): void;
  /** The next policy takes over all work that is not closed. */
  replace(policy: Policy): void;
}

/**
 * A strategy. It keeps the books of the search space: each part is at all times open, held by a task, or closed. It
 * ignores tasks that it does not know.
 */
export interface Policy {
  /** Gives idle workers something to do. Called after every change. */
  dispatch(): void;
  report(task: Task, report: TaskReport): void;
  /** Any outcome but the two closing ones reopens the task's work. */
  end(task: Task, outcome: Outcome): void;
  /** The task's worker died or failed, which reopens its work. Returns how often that work has now been lost. */
  lose(task: Task): number;
  /** Asks for the task's open nodes, so that its progress can outlive it. False if there are none to ask for. */
  survey(task: Task): boolean;
  /** Whether the task has yet to answer `survey`. */
  isSurveying(task: Task): boolean;
  /** How many workers it could keep busy. */
  demand(): number;
  /** Whether workers trade the nodes of a tree, whose open nodes can outlive them. */
  isShared(): boolean;
  /** Hears of each checked solution, before the records do. */
  found?(member: Member, solution: Solution): void;
  /** False keeps the job from ending at its gap just now. */
  mayStop?(): boolean;
  /** Whether a solution that came after the work was closed shows that it should not have been. */
  isDisproved?(): boolean;
  isClosed(): boolean;
  /** Nothing that is not closed is better than this. */
  bound(): number;
  open(): SearchState['open'];
}
