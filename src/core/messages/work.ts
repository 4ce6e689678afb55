/**
 * The things that messages carry.
 *
 * Every objective value and bound in a message is in minimisation form: the model's own value, offset included, times
 * its sense. Every time is in milliseconds on the receiving host's monotonic clock.
 */

import type { EngineName } from '../engines.js';

/** 1 to minimise, -1 to maximise. */
export type Sense = 1 | -1;

/** The formats whose readers open no other file. */
export const MODEL_FORMATS = ['lp', 'mps', 'nl', 'cip', 'osil', 'opb', 'wbo', 'pip', 'fzn', 'cnf'] as const;
export type ModelFormat = (typeof MODEL_FORMATS)[number];

/** Uncompressed bytes that SCIP's reader for the format reads correctly. */
export interface ModelData {
  /** For messages only, never a path to open. */
  name: string;
  format: ModelFormat;
  bytes: Uint8Array;
}

/** SCIP parameters by name, with values as a settings file spells them. */
export type Parameters = Record<string, string>;

export interface JobSpec {
  /** One model, or the user's own subproblems of one problem. */
  models: ModelData[];
  /** Applied last, in every task. */
  parameters: Parameters;
  /** The user's settings files. A variant picks one. */
  settings: Parameters[];
  /** In the model's own sense, which only a worker can tell. */
  cutoff: number | null;
  /** A start solution, by variable name. A `hint` is from an earlier form of the model, so its faults get no warning. */
  start: { names: string[]; values: Float64Array; hint?: boolean } | null;
  /** Whether workers exchange records and incumbents. */
  share: boolean;
  /** Whether workers report when they apply each foreign record. */
  trace: boolean;
  /** Whether workers report what presolving did. */
  log?: boolean;
  /** Every task is a `Batch`. */
  deterministic?: boolean;
  /** Under a node limit, workers report their progress at least once in this many nodes. */
  progressNodes?: number;
  /**
   * Workers keep no solution, and report each as a `candidate`. With `lazy` the model may gain rows, and with
   * `solutions` it is complete but more than its optimum is wanted.
   */
  screen?: 'lazy' | 'solutions';
}

export const PROFILES = ['default', 'lean', 'strong', 'primal', 'branching', 'clauses'] as const;
/** One of dscip's own sets of SCIP parameters. */
export type Profile = (typeof PROFILES)[number];

/** One way to solve a model. Workers race under different variants. */
export interface Variant {
  solver: EngineName;
  profile: Profile;
  /** An index into the job's settings. */
  settings: number | null;
  seed: number;
  /** Rules out the symmetry handling that reads the tree. Without this, only a model with no symmetry can be shared. */
  shareable: boolean;
  /** Solve without presolving and with a tighter tolerance, after a solution has failed the check. */
  careful: boolean;
}

/**
 * Makes a task of a deterministic job a function of its command. The task ends at the first branching after which it has
 * done its work and has enough open nodes. It gives all of those back, with the snapshot first if it is a `solve`.
 */
export interface Batch {
  /** Only better solutions count, whatever else the worker has heard. */
  limit: number;
  /** Whether the `incumbent` just before is meant for it. */
  hinted: boolean;
  /** In simplex iterations, beyond those of its first node. */
  work: number;
  open: number;
  /** It also ends after so many nodes, and at these gaps. */
  nodes: number;
  gap: number;
  absoluteGap: number;
}

/** Tighter bounds on some variables. */
export interface Box {
  /** 2 * variable for a lower bound, 2 * variable + 1 for an upper one. */
  sides: Int32Array;
  values: Float64Array;
}

/** Linear constraints, by rows. A row may name a column twice. */
export interface Rows {
  starts: Int32Array;
  columns: Int32Array;
  values: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
}

/** A part of one model, as a box on the model's own variables. It is solved from scratch. */
export interface Subproblem extends Box {
  model: number;
}

/** An open node of the shared tree, as a box on the variables of the snapshot. */
export interface TreeNode extends Box {
  bound: number;
  estimate: number;
}

/** The presolved model and cuts of the race's winner, from which any worker can join its tree. */
export interface Snapshot {
  variant: Variant;
  bytes: Uint8Array;
}

/** A solution that passed the check against the original model. */
export interface Solution {
  model: number;
  /** The record that announced it. */
  value: number;
  /** Computed again from `values`, in the model's own sense. */
  objective: number;
  values: Float64Array;
  /** How much of its objective value it may owe to the feasibility tolerance. Missing means nothing. */
  doubt?: number;
}

/** One halving of a split: `variable <= at` on one side, `variable >= at + 1` on the other. */
export interface Halving {
  variable: number;
  at: number;
}

/** A command or a report, before its sender has put the job's number on it. */
export type WithoutJob<Message> = Message extends unknown ? Omit<Message, 'job'> : never;

/** The solution of an LP, in the original model's variables. It only guides a heuristic, and proves nothing. */
export interface Relaxation {
  values: Float64Array;
  /** The sizes of the reduced costs, on any scale. A variable that is fixed for good has an infinite one. */
  costs: Float64Array;
}
