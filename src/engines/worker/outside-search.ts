// What a worker knows of an engine that searches on another thread, or in another process.

export interface Standing {
  /** With the offset. It is -Infinity while there is none. */
  bound: number;
  nodes: number;
}

export interface Ending extends Standing {
  /** `stopped` and `error` come with no bound and no values. `optimal` is within the engine's gaps, which `bound` shows. */
  status: 'optimal' | 'infeasible' | 'unbounded' | 'infeasible-or-unbounded' | 'limit' | 'stopped' | 'error';
  values: Float64Array | null;
  /** The cause of an `error`. */
  message?: string;
}

/** Called from the event loop of the thread that made the search. */
export interface SearchListener {
  /** An improving solution that the engine found. The one in the ending may never have come this way. */
  solution(values: Float64Array): void;
  standing(standing: Standing): void;
  /** Once, and last. */
  ended(ending: Ending): void;
}

export interface OutsideSearch {
  /** The engine takes the latest offer when it next can, and ignores it if it is infeasible or no better. */
  offer(values: Float64Array): void;
  /** A paused search keeps its state and uses no processor. */
  pause(): void;
  resume(): void;
  /** Unless the search has told its ending, one without a bound follows. */
  stop(): void;
}

/** A subproblem in an engine's own form. */
export interface OutsideProblem {
  /** The bounds of its variables. */
  box: { lower: Float64Array; upper: Float64Array };
  /** The job's value to minimise, for a value of the engine's objective. */
  recordOf(value: number): number;
  start(listener: SearchListener): OutsideSearch;
}
