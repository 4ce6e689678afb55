import type { SolverName } from '../../core/messages/work.js';

export type Strategy = 'auto' | 'tree' | 'race' | 'split';

export type Status =
  | 'optimal'
  | 'infeasible'
  | 'unbounded'
  | 'infeasible-or-unbounded'
  | 'cutoff'
  | 'time-limit'
  | 'gap-limit'
  | 'memory-limit'
  | 'interrupted';

export interface WorkerSummary {
  host: string;
  tasks: number;
  nodes: number;
  /** Seconds spent on tasks. */
  busy: number;
  /** Records that this worker found. */
  records: number;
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

export type ScipParameters = Record<string, string | number | boolean>;

/** The options of a job that are plain data. */
export interface JobOptions {
  /** The most workers that the job may use at once. */
  maxWorkers?: number;
  /** Default: `auto`, or `split` for several models and with `split` or `splitVars`. */
  strategy?: Strategy;
  /** Split into 2^K subproblems. */
  split?: number;
  /** The variables to split on. */
  splitVars?: string[];
  /** False keeps workers from exchanging records, for experiments. */
  share?: boolean;
  /** A list makes workers take turns, in a race or a split. */
  solver?: SolverName | SolverName[];
  /** Seconds. */
  timeLimit?: number;
  /** Stop at this relative gap. */
  gap?: number;
  /** Look only for solutions better than this. */
  cutoff?: number;
  seed?: number;
  /** SCIP parameters. */
  parameters?: ScipParameters;
}

export interface SolveOptions extends JobOptions {
  /** A solution file in SCIP's format, or values by variable name. */
  start?: string | Record<string, number>;
  /** SCIP settings, as files or objects. Several are raced against each other. */
  settings?: string | ScipParameters | (string | ScipParameters)[];
  /** A file to keep the incumbent and the open work in. */
  checkpoint?: string;
  /** Seconds between checkpoints. Default: 60. */
  checkpointEvery?: number;
  /** A checkpoint to continue from. */
  resume?: string;
  /** Aborting ends the job with the status `interrupted` and the best solution so far. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  onIncumbent?: (incumbent: Incumbent) => void;
  onTrace?: (event: TraceEvent) => void;
  /**
   * The job's clock starts with its first worker, and not with the call.
   * @internal
   */
  patient?: boolean;
}
