import { createRequire } from 'node:module';
import { messageOf } from '../../core/errors.js';
import { locateAddon } from '../addon/locate-addon.js';

/** The entries of `Problem.integrality`. */
export const INTEGRALITY = { continuous: 0, integer: 1, semiContinuous: 2, semiInteger: 3 } as const;

/** A model to minimise. Row i holds the entries from `starts[i]` up to `starts[i + 1]`. A missing bound is infinite. */
export interface Problem {
  objective: Float64Array;
  offset: number;
  lower: Float64Array;
  upper: Float64Array;
  integrality: Uint8Array;
  rowLower: Float64Array;
  rowUpper: Float64Array;
  starts: Int32Array;
  columns: Int32Array;
  coefficients: Float64Array;
  start?: Float64Array;
}

/** By HiGHS's names. Its defaults hold, such as a `mip_rel_gap` of 1e-4, except that it is silent and has one thread. */
export type HighsOptions = Record<string, boolean | number | string>;

export interface Standing {
  /** With the offset. It is -Infinity while there is none. */
  bound: number;
  nodes: number;
}

export interface Ending extends Standing {
  /** `stopped` and `error` come with no bound and no values. `optimal` is within HiGHS's gaps, which `bound` shows. */
  status: 'optimal' | 'infeasible' | 'unbounded' | 'infeasible-or-unbounded' | 'limit' | 'stopped' | 'error';
  values: Float64Array | null;
  /** The cause of an `error`. */
  message?: string;
}

/** Called from the event loop of the thread that made the search. */
export interface SearchListener {
  /** An improving solution that HiGHS found. The one in the ending may never have come this way. */
  solution(values: Float64Array): void;
  /** Every 10 ms while the bound moves, and else every 50 ms. */
  standing(standing: Standing): void;
  /** Once, and last. */
  ended(ending: Ending): void;
}

/** HiGHS at work on a native thread. It keeps the event loop alive until it ends, except while it is paused. */
export interface Search {
  /** HiGHS takes the latest offer when it next asks for one, and ignores it if it is infeasible or no better. */
  offer(values: Float64Array): void;
  /** A paused search keeps its state and uses no processor. The pause does not count against `time_limit`. */
  pause(): void;
  resume(): void;
  /** Unless the search has told its ending, the listener's next and last call is the ending `stopped`. */
  stop(): void;
  /** The processor time of all the search's threads. */
  cpuSeconds(): number;
}

export interface HighsAddon {
  version: string;
  /** Copies the problem and starts. It throws on arrays that do not fit together, and on an unknown or wrong option. */
  Search: new (problem: Problem, options: HighsOptions, listener: SearchListener) => Search;
}

/** This host has no HiGHS that dscip can use. */
export class HighsMissingError extends Error {
  override readonly name = 'HighsMissingError';
}

export function loadHighsAddon(): HighsAddon {
  const file = locateAddon('dscip_highs');
  if (file === null) throw new HighsMissingError('HiGHS is not built: run `dscip setup`');
  try {
    return createRequire(import.meta.url)(file) as HighsAddon;
  } catch (error) {
    throw new HighsMissingError(`HiGHS does not load (${messageOf(error)}): run \`dscip setup\``);
  }
}
