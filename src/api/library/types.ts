import type { EngineName } from '../../core/engines.js';
import type { JOB_OPTIONS, SOLVE_OPTIONS, STRATEGIES } from '../../core/options/solve-options.js';
import type { OptionsOf } from '../../core/options/table.js';
import type { Variable } from '../../model/builder/variable.js';

export type { ScipParameters } from '../../core/options/kinds.js';

export type Strategy = (typeof STRATEGIES)[number];

export type Status =
  | 'optimal'
  | 'infeasible'
  | 'unbounded'
  | 'infeasible-or-unbounded'
  | 'cutoff'
  | 'time-limit'
  | 'gap-limit'
  | 'node-limit'
  | 'memory-limit'
  | 'interrupted';

export interface WorkerSummary {
  host: string;
  /** The engines that it ran. */
  solver: EngineName[];
  tasks: number;
  nodes: number;
  /** Seconds spent on tasks. */
  busy: number;
  /** Records that this worker found. */
  records: number;
}

/** A solution, with its values by variable name. */
export interface Candidate {
  objective: number;
  values: Record<string, number>;
}

/** Give `equals`, or one or both of `lower` and `upper`. */
export interface LazyConstraint {
  /** As for `addConstraint`, but linear. A name may stand in place of a variable, as it must for a model from a file. */
  terms: Iterable<number | Variable | string | readonly [number, Variable | string]>;
  lower?: number;
  upper?: number;
  equals?: number;
}

type Broken = Iterable<LazyConstraint> | LazyConstraint | null | void;

/** Constraints and bounds that no solution meets together. */
export interface Conflict {
  constraints: string[];
  bounds: { variable: string; side: 'lower' | 'upper' }[];
  /** Without any one of them, the rest can be met. */
  minimal: boolean;
}

/** Objective values and bounds are in the model's own sense, offset included. What is unknown or infinite is null. */
export interface Result {
  status: Status;
  objective: number | null;
  bound: number | null;
  /** |objective - bound| / min(|objective|, |bound|), as in SCIP. */
  gap: number | null;
  seconds: number;
  nodes: number;
  /** The best solution, by variable name. */
  values: Record<string, number> | null;
  warnings: string[];
  workers: WorkerSummary[];
  /** With `duals`: the rate at which the objective changes as each constraint's binding side rises. */
  duals?: Record<string, number>;
  /** With `duals`: how far each constraint is from its nearer side. */
  slacks?: Record<string, number>;
  /** With `duals`: the rate at which the objective changes as each variable is pushed up from where it is. */
  reducedCosts?: Record<string, number>;
  /** With `explain`, for an infeasible model. */
  conflict?: Conflict;
  /** The conflict as lines that a person can read. */
  explanation?: string[];
  /** With `solutions`: best first. With the status `optimal`, no other is better than the last. */
  solutions?: Candidate[];
}

export interface Progress {
  seconds: number;
  /** The record. */
  objective: number | null;
  bound: number | null;
  gap: number | null;
  nodes: number;
  /** How many workers the job has, and how many of them have a task. */
  workers: number;
  busy: number;
  hosts: { host: string; workers: number; busy: number }[];
}

export interface Incumbent {
  seconds: number;
  objective: number;
  values: Record<string, number>;
}

/** One step of a job's history. `worker` is an index into the result's `workers`. */
export type TraceEvent = { seconds: number } & (
  | { type: 'task-started'; worker: number; task: number; kind: 'root' | 'subproblem' | 'nodes'; label: string }
  /** A task that ended, or whose worker was lost or left the job. */
  | { type: 'task-ended'; worker: number; task: number }
  /** The race is over and workers trade nodes from here on. */
  | { type: 'tree-shared'; worker: number }
  | { type: 'record'; worker: number; objective: number }
  /** Seconds from the record's discovery to this worker's queue, and to its objective limit. */
  | { type: 'record-applied'; worker: number; objective: number; queued: number; applied: number }
  | { type: 'bound'; bound: number }
);

/** The options of a job that are plain data. */
export type JobOptions = OptionsOf<typeof JOB_OPTIONS>;

/** The table of options has them all. Only the signatures of the functions are stated here. */
export interface SolveOptions extends OptionsOf<typeof SOLVE_OPTIONS> {
  lazy?: (candidate: Candidate) => Broken | Promise<Broken>;
  onProgress?: (progress: Progress) => void;
  onIncumbent?: (incumbent: Incumbent) => void;
  onLog?: (line: string) => void;
  onTrace?: (event: TraceEvent) => void;
  /** @internal */
  patient?: boolean;
  /** @internal */
  hint?: Record<string, number>;
}
