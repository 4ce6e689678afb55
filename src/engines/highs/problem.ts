import type { Session } from '../worker/session.js';
import { costRange } from '../scip/hard-numbers.js';
import type { OriginalModel } from '../scip/original-model.js';
import { linearModelOf } from '../worker/linear-model.js';
import { INTEGRALITY, type HighsOptions, type Problem } from './addon.js';

/**
 * HiGHS's tolerances are absolute, so it is trusted with a proof only where no coefficient is lost beside another of its
 * row or of the objective.
 */
const WIDEST_RANGE = 1e6;
/** Its tolerance for reduced costs is 1e-7, so the smallest cost is scaled up to at least this. */
const LEAST_COST = 1e-2;

/** HiGHS stops at a relative gap of 1e-4 unless it is told otherwise. */
export const EXACT: HighsOptions = { mip_rel_gap: 0 };

/** A subproblem as HiGHS gets it: to minimise, and without an offset, which would only cost digits. */
export class HighsProblem {
  readonly problem: Problem;
  /** Whether its numbers are such that HiGHS's proof is as good as SCIP's. */
  readonly trustworthy: boolean;
  /** A power of two. */
  private readonly scale: number;
  private readonly base: number;

  /** Throws an InputError for a model that is not linear. */
  constructor(session: Session, model: OriginalModel) {
    const { sense, offset, integers, ...linear } = linearModelOf(
      model,
      session.spec.models[model.index]!.name,
      'HiGHS',
    );
    const objective = new Float64Array(linear.objective.length);
    const { least, most } = costRange(linear);
    let base = sense * offset;
    linear.objective.forEach((cost, at) => {
      if (linear.lower[at] === linear.upper[at]) return void (base += sense * cost * linear.lower[at]!);
      if (cost === 0) return;
      objective[at] = sense * cost;
    });
    this.base = base;
    this.scale = least < LEAST_COST ? 2 ** Math.ceil(Math.log2(LEAST_COST / least)) : 1;
    const integrality = new Uint8Array(objective.length);
    for (const at of integers) integrality[at] = INTEGRALITY.integer;
    this.problem = { ...linear, objective: objective.map((cost) => cost * this.scale), offset: 0, integrality };
    const row = model.solver.widestRow();
    this.trustworthy = most <= 10 * WIDEST_RANGE * least && row.most <= WIDEST_RANGE * row.least;
  }

  recordOf(value: number): number {
    return this.base + value / this.scale;
  }
}
