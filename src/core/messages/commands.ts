import type { Question } from './inquiry.js';
import type { Batch, JobSpec, Relaxation, Rows, Snapshot, Solution, Subproblem, TreeNode, Variant } from './work.js';

export const RULINGS = [
  /** It breaks a lazy row, which has been sent. */
  'broken',
  /** The shortlist holds it, or its assignment at a value as good. Worse solutions are still wanted. */
  'listed',
  /** Nothing is wanted that is not better than it. */
  'matched',
] as const;
export type Ruling = (typeof RULINGS)[number];

/**
 * What a coordinator tells a worker. A worker serves one job at a time, from `open` to `close`, and runs its tasks in
 * the order they came. Commands arrive in order, except that a `record` may overtake the others.
 *
 * Workers of one job get the same `spec`, `snapshot` and `solution` objects, so a transport can send each once per host.
 */
export type Command = { job: number } &
  /** `rank` counts the job's workers that are on the same host already. Above 0, the worker may lack the memory. `timeLeft` is in milliseconds. */
  (
    | { type: 'open'; spec: JobSpec; rank?: number; timeLeft?: number }
    /** Drop everything, then answer `left`. */
    | { type: 'close' }
    | { type: 'record'; value: number; foundAt: number }
    | { type: 'incumbent'; solution: Solution }
    /**
     * A task: choose the halvings of a split, on the named variables or else `count` of them. Answered by `divided`. With
     * `bound`, it goes on to solve the first LP of the whole model, and ends with that bound.
     */
    | { type: 'divide'; task: number; count: number; names: string[] | null; bound?: boolean }
    /** A task: solve a subproblem from scratch. If `optional`, an engine that it does not suit may decline. */
    | { type: 'solve'; task: number; subproblem: Subproblem; variant: Variant; optional?: boolean; batch?: Batch }
    /** Answer with a `snapshot` of a `solve` task once it has branched. */
    | { type: 'share'; task: number }
    /** Comes before a worker's first `explore`. */
    | { type: 'tree'; snapshot: Snapshot }
    /** A task: search below these nodes of the shared tree. */
    | { type: 'explore'; task: number; nodes: TreeNode[]; pseudocosts: Float64Array | null; batch?: Batch }
    /** Answer with `nodes` as soon as the task has some to spare. The request lapses when the task ends. */
    | { type: 'give'; task: number; count: number; pseudocosts: boolean }
    /** Answer with the task's `frontier`. */
    | { type: 'survey'; task: number }
    /** For a task of SCIP: answer with the next `relaxation` that it solves, if the model is linear. */
    | { type: 'relax'; task: number }
    /** Keep the task's state, and turn to the next command. A paused task gets no command but `resume`. */
    | { type: 'pause'; task: number }
    | { type: 'resume'; task: number }
    /** Look for better solutions near the best ones, until a task comes. This proves nothing, so it is no task itself. */
    | { type: 'improve'; variant: Variant; guide?: Relaxation }
    | { type: 'stop'; task: number }
    /** In a screened job: constraints that hold from now on, in every task. */
    | { type: 'lazy'; rows: Rows }
    /** The answer to a `candidate`. */
    | { type: 'ruling'; id: number; ruling: Ruling }
    /** A task, after the search has ended. It has no `ended`: its last report is a final `answer`. */
    | { type: 'ask'; task: number; question: Question }
  );

export type CommandOf<Type extends Command['type']> = Extract<Command, { type: Type }>;
