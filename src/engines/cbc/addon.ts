import { createRequire } from 'node:module';
import { locateAddon } from '../addon/locate-addon.js';
import type { LinearModel } from '../worker/linear-model.js';
import { messageOf } from '../../core/errors.js';

/** A model to minimise, with no offset. Row i holds the entries from `starts[i]` up to `starts[i + 1]`. */
export type Problem = Omit<LinearModel, 'sense' | 'offset'>;

export interface Answer {
  /** `exhausted`: nothing below the cutoff is better than `best`. */
  ending: 'exhausted' | 'relaxation-unbounded' | 'abandoned';
  best: Float64Array | null;
}

export interface SearchStanding {
  /** Says nothing about what lies above the cutoff or the best solution. */
  bound: number;
  nodes: number;
  open: number;
}

export interface CbcAddon {
  /** One at a time in a process. Nothing but the end of the process stops it. */
  search(
    problem: Problem,
    options: string[],
    cutoff: number,
    onCandidate: (values: Float64Array) => void,
  ): Promise<Answer>;
  setCutoff(cutoff: number): void;
  standing(): SearchStanding;
}

/** This host has no CBC that dscip can use. */
export class CbcMissingError extends Error {
  override readonly name = 'CbcMissingError';
}

const REMEDY =
  "install CBC's development files (apt install coinor-libcbc-dev pkg-config, or dnf install coin-or-Cbc-devel) and run `dscip setup`";

export function loadCbcAddon(): CbcAddon {
  const file = locateAddon('dscip_cbc');
  if (file === null) throw new CbcMissingError(`dscip was built without CBC: ${REMEDY}`);
  try {
    return createRequire(import.meta.url)(file) as CbcAddon;
  } catch (error) {
    throw new CbcMissingError(`CBC does not load (${messageOf(error)}): ${REMEDY}`);
  }
}
