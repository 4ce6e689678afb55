export const PATHS = ['threads', 'processes', 'hosts'] as const;
/** What lies between the solver that finds a record and the one that gets it. */
export type Path = (typeof PATHS)[number];

/** The values of the parameter `dscip/poll`: which of SCIP's callbacks look at the queue. */
export const POLLS = ['all', 'events'] as const;
export type Poll = (typeof POLLS)[number];

/** Milliseconds from BESTSOLFOUND in one solver, to another's queue and to its SCIPsetObjlimit. */
export interface Delay {
  queued: number;
  applied: number;
}

/** In milliseconds. The figures are null when nothing was measured. */
export interface Distribution {
  count: number;
  median: number | null;
  p99: number | null;
  max: number | null;
  /** In ascending order. */
  samples: number[];
}

export interface PathResults {
  path: Path;
  solves: number;
  /** The most that estimated clock offsets can have shifted a delay by, in milliseconds. */
  clockError: number;
  /** (a), under either way of polling. */
  queued: Distribution;
  /** (b). */
  applied: Record<Poll, Distribution>;
  /** Measured during the same solves. */
  bareRelay: Distribution | null;
}

/** What polling at all callbacks adds to the processor time of a solve, as a fraction of it. */
export interface PollingCost {
  pairs: number;
  mean: number;
  standardError: number;
}

export interface LatencyResults {
  version: 1;
  machine: string;
  paths: PathResults[];
  pollingCost: PollingCost | null;
}
