import type { Command } from '../../core/messages/commands.js';
import type { ReportOf } from '../../core/messages/reports.js';
import type { EngineName } from '../../core/engines.js';

export type WorkerId = number;
export type TaskKind = 'root' | 'subproblem' | 'nodes';

/** How a job is to be solved. */
export interface Plan {
  strategy: 'auto' | 'tree' | 'race' | 'split';
  /** How many halvings to split with, or on which variables. */
  split: number | string[];
  solvers: EngineName[];
  seed: number;
  gap: number;
  absoluteGap: number;
  /** See `Variant.careful`. */
  careful: boolean;
  /** False allows only SCIP's own complete searches, which are all that honour a screen. */
  portfolio: boolean;
  /** The search is to be stored, so its first tree must be one that can be shared. */
  durable?: boolean;
  /** Its LPs are quick, so a short turn of plain branching shows much. */
  smallModel?: boolean;
  /** A host gives it no more workers than its memory holds. */
  mindsMemory?: boolean;
  /** For a deterministic job: the number of workers that it is laid out for, and the nodes at which it ends. */
  deterministic?: { workers: number; nodeLimit: number };
}

export type Verdict =
  /** Nothing is better than the incumbent, the cutoff, or, with neither, anything at all. */
  | { type: 'proven' }
  | { type: 'gap-limit' | 'memory-limit' | 'unbounded' | 'infeasible-or-unbounded' }
  /** Work was pruned with a record whose solution was lost or false, so the search has to be repeated. */
  | { type: 'unsettled'; rejected: boolean }
  | { type: 'failed'; input: boolean; message: string };

export type CoordinatorEvent =
  | { type: 'task-started'; worker: WorkerId; task: number; kind: TaskKind; label: string; engine: EngineName }
  | { type: 'task-ended'; worker: WorkerId; task: number; busy: number }
  | { type: 'nodes'; worker: WorkerId; count: number }
  | { type: 'tree-shared'; worker: WorkerId }
  | { type: 'record'; worker: WorkerId; value: number }
  | { type: 'applied'; worker: WorkerId; report: ReportOf<'applied'> }
  | { type: 'incumbent' }
  | { type: 'warning'; text: string }
  /** A line for the log, such as which line of attack leads. */
  | { type: 'note'; text: string }
  /** The worker must not be given this job again. */
  | { type: 'unfit'; worker: WorkerId; message: string }
  /** Every task that was asked for its frontier has answered or ended. */
  | { type: 'surveyed' }
  | { type: 'verdict'; verdict: Verdict };

/** All that a coordinator does. Neither call may reach back into the coordinator's workers before it returns. */
export interface CoordinatorOutput {
  send(worker: WorkerId, command: Command): void;
  event(event: CoordinatorEvent): void;
}
