import { createRequire } from 'node:module';
import { messageOf } from '../../core/errors.js';
import { locateAddon } from '../addon/locate-addon.js';
import { UnfitError } from '../scip/original-model.js';
import type { OutsideSearch, SearchListener } from '../worker/outside-search.js';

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

/**
 * HiGHS at work on a native thread. It keeps the event loop alive until it ends, except while it is paused. It tells its
 * standing every 10 ms while the bound moves, and else every 50 ms. A pause does not count against `time_limit`.
 */
export interface Search extends OutsideSearch {
  /** The processor time of all the search's threads. */
  cpuSeconds(): number;
}

export interface HighsAddon {
  version: string;
  /** Copies the problem and starts. It throws on arrays that do not fit together, and on an unknown or wrong option. */
  Search: new (problem: Problem, options: HighsOptions, listener: SearchListener) => Search;
}

export function loadHighsAddon(): HighsAddon {
  const file = locateAddon('dscip_highs');
  if (file === null) throw new UnfitError('HiGHS is not built: run `dscip setup`');
  try {
    return createRequire(import.meta.url)(file) as HighsAddon;
  } catch (error) {
    throw new UnfitError(`HiGHS does not load (${messageOf(error)}): run \`dscip setup\``);
  }
}
