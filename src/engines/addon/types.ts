/** What native/ exports. Values and bounds are in minimisation form unless a comment says otherwise. */
import type { ModelSize } from '../../core/messages/reports.js';
import type { Box, ModelFormat, Rows, Sense, TreeNode } from '../../core/messages/work.js';

/** A worker's thread-safe queue. Any thread of the process can reach it by its id. */
export interface Inbox {
  id(): number;
  /** From here on only records of this job get in. */
  open(job: number): void;
  push(job: number, value: number, foundAt: number): void;
  /** Pushes to the job's other inboxes in this process. */
  publish(job: number, value: number, foundAt: number): void;
  /** Makes a running search call its `mail` hook. */
  ring(): void;
  /** Stops the task, or any task of the job, even in the middle of an LP. */
  interrupt(job: number, task?: number): void;
  /** Empties the queue and gives its best record, or Infinity. */
  takeRecord(job: number): number;
}

export interface SearchStanding {
  bound: number;
  limit: number;
  nodes: number;
  open: number;
  done: number;
}

export interface SearchEnd extends SearchStanding {
  outcome: 'closed' | 'unbounded' | 'infeasible-or-unbounded' | 'memory-limit' | 'stopped' | 'ray' | 'time-limit';
}

export interface SearchOptions {
  job: number;
  task: number;
  limit: number;
  share: boolean;
  trace: boolean;
  /** False polls at node and LP events alone. */
  pollEverywhere: boolean;
  /** Values that differ by no more than this share of their size are equal. */
  rounding: number;
  /** What a cost of 1 in SCIP is worth, if the costs are lifted. */
  costUnit?: number;
  /** Ends the search with the outcome `ray` at its first unbounded LP. */
  stopAtRay?: boolean;
  /** Nothing that steers the search may depend on the clock. A joiner then reports no progress. */
  steady?: boolean;
  /** Progress is reported at least once in this many nodes. */
  progressNodes?: number;
}

/** A heuristic, or a node's relaxation. At a `leaf` every integer variable is fixed, and at a `ray` the LP is unbounded. */
export type CandidateOrigin = 'heuristic' | 'node' | 'leaf' | 'ray';

/** SCIP is to store the candidate, to go on without it, or to drop its whole node. Only a heuristic's can be kept. */
export type CandidateVerdict = 'keep' | 'refuse' | 'prune';

/** Called from inside SCIP's callbacks. An exception stops the search, and `solve` throws it. */
export interface SearchHooks {
  record(value: number, foundAt: number): void;
  /** The unchecked solution behind the last record, in the original model's variables. */
  solution(value: number, values: Float64Array): void;
  applied(value: number, foundAt: number, queuedAt: number, appliedAt: number): void;
  mail(): void;
  progress(standing: SearchStanding): void;
  /** A node has branched. Called only after `watchTree(true)`. */
  branched(standing: SearchStanding): void;
  /** The next node is about to be solved. Called only after `watchTree(true)`. */
  focused(limit: number): void;
  /** Called once after each `wantRelaxation`. */
  relaxation(values: Float64Array, costs: Float64Array): void;
  hungry(): void;
  /** The nodes that a tree solver received are done. It waits for `receive` or `stop`. */
  dry(standing: SearchStanding): void;
  /** A solution that the model's own constraints allow, in its variables. Called only after `screen`. */
  candidate(values: Float64Array, origin: CandidateOrigin): CandidateVerdict;
}

export interface Columns {
  integer: Uint8Array;
  lower: Float64Array;
  upper: Float64Array;
  /** In the model's own sense. */
  objective: Float64Array;
}

export type { Rows };

/** A model's constraints of all kinds, in the order of its `Rows`. */
export interface Outline {
  names: string[];
  /** The name of each one's handler in SCIP. */
  kinds: string[];
  /** The variables of each, laid out as in `Rows`. */
  starts: Int32Array;
  columns: Int32Array;
}

export interface LpAnswer {
  status: 'optimal' | 'infeasible' | 'unknown';
  objective: number;
  /** For each row, its dual, or its weight in a proof of infeasibility. */
  multipliers: Float64Array;
  reducedCosts: Float64Array;
}

export interface ModelFacts {
  sense: Sense;
  /** In the model's own sense. */
  offset: number;
  /** It has plain linear rows and nothing else. A model with an SOS is neither linear nor nonlinear. */
  linear: boolean;
  nonlinear: boolean;
  warnings: string[];
}

/** One SCIP. A `model` solver reads a model; a `tree` solver loads a snapshot and explores nodes of its tree. */
export interface Solver {
  /** Releases SCIP now, and does not wait for the garbage collector. */
  free(): void;
  /** Drops the model and restores all parameters. */
  clear(): void;
  set(name: string, value: string): void;
  read(bytes: Uint8Array, format: ModelFormat): ModelFacts;
  load(snapshot: Uint8Array): void;
  names(): string[];
  columns(): Columns;
  /** Throws for a model that is not linear. */
  rows(): Rows;
  outline(): Outline;
  /** Of the presolved model, once there is one. */
  size(): ModelSize;
  /** Until `clear`, every solution has to pass the hook `candidate`. Call it before `load` or `solve`. */
  screen(): void;
  /** SCIP's own text for a constraint of the outline. */
  print(constraint: number): string;
  /** Drops the constraints that are not kept, and widens the bounds to these. */
  relax(kept: Uint8Array, lower: Float64Array, upper: Float64Array): void;
  /** The objective value in the model's own sense, or null for an infeasible solution. */
  check(values: Float64Array): number | null;
  /** The most by which a feasible solution misses a bound or a constraint. */
  violation(values: Float64Array): number | null;
  /** Readies a model that is not linear for `check` and `violation`. The solver then solves nothing. */
  transform(): void;
  /** Gives the variable that stands for a nonlinear objective that objective's value. */
  settle(values: Float64Array): Float64Array;
  /** The best solution within SCIP's own limits. It hears of no job, and cannot be stopped. */
  complete(): Float64Array | null;
  /** The linear row whose coefficients lie furthest apart, and its variable with the largest. `largest` is over all rows' sides and coefficients. */
  widestRow(): { row: string; least: number; most: number; variable: string; largest: number };
  /** Keeps the objective, in the model's own sense and without its offset, between two values. */
  addObjectiveRow(lower: number, upper: number): void;
  /** False if the box holds nothing. */
  restrict(box: Box): boolean;
  /** A solution for SCIP to complete, with NaN for what is unknown. */
  suggest(values: Float64Array): void;
  dropObjective(): void;
  /** SCIP works with the costs times this power of two. Whatever goes in or comes out stays in the model's own unit. */
  liftCosts(factor: number): void;
  /** Blocks the thread. Null if a hook has called `pause`. */
  solve(inbox: Inbox, options: SearchOptions, hooks: SearchHooks): SearchEnd | null;
  /** Goes on with a paused search. `free` ends one. */
  resume(): SearchEnd | null;
  /** Frees all that `solve` built, and keeps the model. */
  rewind(): void;

  // Inside any hook:
  stop(): void;
  offer(values: Float64Array): void;
  /** For a solver that screens: constraints on the original model's variables. */
  addRows(rows: Rows): void;
  receive(nodes: TreeNode[], pseudocosts: Float64Array | null): void;
  watchTree(watch: boolean): void;
  /** Asks for the solution of the next LP that a node solves. */
  wantRelaxation(): void;
  /** Simplex iterations so far: a measure of work that does not depend on the clock. */
  iterations(): number;

  // Inside `mail` or `focused`, or while paused:
  tighten(limit: number): void;
  pause(): void;

  // Inside `branched`:
  hasSymmetry(): boolean;
  snapshot(): Uint8Array | null;
  frontier(): TreeNode[];

  // Inside `focused`:
  give(count: number): TreeNode[];
  pseudocosts(): Float64Array;
}

export interface DirectEnd {
  status:
    'optimal' | 'infeasible' | 'unbounded' | 'infeasible-or-unbounded' | 'time-limit' | 'memory-limit' | 'interrupted';
  /** In the model's own sense. */
  objective: number;
  bound: number;
  nodes: number;
  seconds: number;
  /** When each stored solution was found, best first. */
  solutionSeconds: Float64Array;
  /** When each incumbent was found, on the clock of `now()`, and its objective. */
  trailTimes: Float64Array;
  trailObjectives: Float64Array;
}

export interface Addon {
  Inbox: new (id?: number) => Inbox;
  Solver: new (kind: 'model' | 'tree') => Solver;
  /** The first success holds for the whole process. */
  loadScip(libraries: string[]): { version: string; path: string };
  /** Whether this thread may solve nonlinear models. Only so many threads of a process ever may. */
  claimNonlinear(): boolean;
  solveDirectly(
    bytes: Uint8Array,
    format: ModelFormat,
    parameters: Record<string, string>,
    concurrent: boolean,
  ): DirectEnd;
  /** Minimises with SCIP's LP solver alone. `mustStop` is asked once, when an interrupt can no longer be missed. */
  solveLp(
    columns: Omit<Columns, 'integer'>,
    rows: Rows,
    task: { inbox: Inbox; job: number; task: number; mustStop(): boolean },
  ): LpAnswer;
  /** execve: `command` starts with the program's path, and each variable is NAME=VALUE. */
  replaceProcess(command: string[], variables: string[]): never;
  exitNow(code: number): never;
}
