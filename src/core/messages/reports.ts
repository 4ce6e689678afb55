import type { Answer } from './inquiry.js';
import type { Halving, Relaxation, Sense, Solution, TreeNode } from './work.js';

export const OUTCOMES = [
  /** Nothing in the task, less the nodes it gave away, is better than `limit`. */
  'closed',
  /** Nothing in the whole shared tree is better than `limit`. */
  'tree-closed',
  'unbounded',
  'infeasible-or-unbounded',
  'memory-limit',
  /** The task proved nothing. */
  'stopped',
  /** The engine cannot be trusted with this model, and the bounds that it gave are void. */
  'declined',
] as const;
export type Outcome = (typeof OUTCOMES)[number];

/** Coefficients that lie too far apart, in a row or, without one, in the objective. The names are SCIP's. */
export interface HardNumbers {
  row: string | null;
  least: number;
  most: number;
  /** The one with the largest. */
  variable: string;
}

/** How far a task has come. */
export interface Standing {
  /** Nothing that the task still holds is better than this. */
  bound: number;
  /**
   * The best value that the worker has pruned with. Threads hand each other records directly, so this may be news to
   * the coordinator, which must not finish before it has the solution of that value.
   */
  limit: number;
  /** Nodes solved in this task. */
  nodes: number;
  /** Milliseconds spent on this task, without its pauses. */
  busy: number;
}

export interface ModelSize {
  variables: number;
  integers: number;
  constraints: number;
}

/**
 * What a worker tells a coordinator. Reports arrive in order, except that a `record` may overtake the others.
 */
export type Report = { job: number } & (
  | { type: 'loaded'; model: number; sense: Sense; warnings: string[] }
  | ({ type: 'hard-numbers'; model: number } & HardNumbers)
  /** A model's variables, in the order of a solution's values. Comes before a worker's first incumbent of that model. */
  | { type: 'names'; model: number; names: string[] }
  | { type: 'record'; value: number; foundAt: number }
  | { type: 'incumbent'; solution: Solution }
  /** The solution behind a record failed the check against the original model. */
  | { type: 'rejected'; value: number }
  /** In a screened job: a checked solution, which prunes nothing until its `ruling`. Equal integers give equal `assignment`s. */
  | { type: 'candidate'; id: number; assignment: string; solution: Solution }
  /** When a foreign record was found, reached this worker's queue, and became its objective limit. */
  | { type: 'applied'; value: number; foundAt: number; queuedAt: number; appliedAt: number }
  /** `open` counts open nodes and is 0 until the root has branched. `done` estimates the finished share of the tree. */
  | ({ type: 'progress'; task: number; open: number; done: number } & Standing)
  /** For the log. `after` is null if presolving solved the model. */
  | { type: 'presolved'; before: ModelSize; after: ModelSize | null }
  | { type: 'divided'; task: number; halvings: Halving[] }
  /** `bytes` is null for a model whose tree cannot be shared. A `progress` with the task's limit comes just before. */
  | { type: 'snapshot'; task: number; bytes: Uint8Array | null }
  /** Nodes that the task no longer answers for. */
  | { type: 'nodes'; task: number; nodes: TreeNode[]; pseudocosts: Float64Array | null; limit: number }
  /** The effort of a `Batch`, which no other report counts. Comes before its `ended`. */
  | { type: 'worked'; task: number; nodes: number; work: number; bound: number }
  /** All the open nodes of the task, which keeps them. */
  | { type: 'frontier'; task: number; nodes: TreeNode[]; limit: number }
  | { type: 'relaxation'; task: number; relaxation: Relaxation }
  /** The task is nearly done: send the next one now. */
  | { type: 'hungry'; task: number }
  /** The last report of a task, unless the job fails or is closed first. */
  | ({ type: 'ended'; task: number; outcome: Outcome } & Standing)
  /** An answer that is not `final` is the best so far. */
  | { type: 'answer'; task: number; answer: Answer; final: boolean }
  | { type: 'warning'; text: string }
  /** The worker does nothing more for this job. `input` blames the job, `solver` this attempt, `unfit` this worker. */
  | { type: 'failed'; cause: 'input' | 'solver' | 'unfit'; message: string }
  /** The last report of a job. */
  | { type: 'left' }
);

export type ReportOf<Type extends Report['type']> = Extract<Report, { type: Type }>;
