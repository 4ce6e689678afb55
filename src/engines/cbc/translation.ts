import { costRange, liftOf } from '../scip/hard-numbers.js';
import type { LinearModel } from '../worker/linear-model.js';
import type { Problem } from './addon.js';

/** In the problem's units: CBC looks only for solutions that are better by this much. */
export const RESOLUTION = 1e-6;
const INTEGRALITY = 1e-9;

/**
 * One subproblem as CBC gets it, and the way between CBC's objective values and records.
 *
 * CBC always minimises and never sees an offset, so its own handling of either cannot matter.
 */
export class Translation {
  readonly problem: Problem;
  /** A power of two that lifts a tiny objective above CBC's absolute tolerances. */
  private readonly scale: number;
  /** The record that a CBC value of 0 stands for. */
  private readonly base: number;
  /** Every solution's CBC value is a multiple of this, if it is not 0. */
  private readonly step: number;

  constructor(private readonly model: LinearModel) {
    const { sense, offset, ...whole } = model;
    const { lower, upper } = roundedBounds(model);

    // A fixed variable's cost joins the offset, so that it disturbs neither the scale nor the step.
    const costs = model.objective.map((cost, j) => (lower[j] === upper[j] ? 0 : sense * cost));
    this.base =
      sense * model.objective.reduce((sum, cost, j) => (lower[j] === upper[j] ? sum + cost * lower[j]! : sum), offset);
    const columns = { objective: costs, lower, upper };
    const { most } = costRange(columns);
    const toOne = most > 0 ? 2 ** Math.ceil(-Math.log2(most)) : 1;
    this.scale = Math.max(toOne, liftOf(columns));
    this.problem = { ...whole, lower, upper, objective: costs.map((cost) => cost * this.scale) };
    this.step = stepOf(this.problem);
  }

  get empty(): boolean {
    return this.problem.lower.some((lower, j) => lower > this.problem.upper[j]!);
  }

  /**
   * The highest CBC value that still beats a record.
   *
   * CBC's own rule, the record less its cutoff increment, holds only for a solution of this very subproblem. A foreign
   * record or the user's cutoff may lie anywhere between two steps.
   */
  cutoffFor(record: number): number {
    const value = (record - this.base) * this.scale - RESOLUTION;
    if (this.step === 0 || !Number.isFinite(value)) return value;
    // The margin above the step is for the rounding errors of CBC's bounds.
    const margin = Math.min(this.step / 2, 1e-4 + 1e-9 * Math.abs(value));
    return Math.floor(value / this.step) * this.step + margin;
  }

  recordOf(value: number): number {
    return this.base + value / this.scale;
  }

  /** A solution of CBC's with its integers made exact, and its CBC value. */
  solutionOf(candidate: Float64Array): { values: Float64Array; value: number } {
    const values = candidate.slice();
    for (const j of this.model.integers) values[j] = Math.round(values[j]!) + 0;
    const value = this.problem.objective.reduce((sum, cost, j) => sum + cost * values[j]!, 0);
    return { values, value };
  }
}

function roundedBounds(model: Problem): Pick<Problem, 'lower' | 'upper'> {
  const [lower, upper] = [model.lower.slice(), model.upper.slice()];
  for (const j of model.integers) {
    lower[j] = Math.ceil(lower[j]! - INTEGRALITY);
    upper[j] = Math.floor(upper[j]! + INTEGRALITY);
  }
  return { lower, upper };
}

function stepOf({ objective, integers }: Problem): number {
  const integral = new Set(integers);
  let step = 0;
  for (const [j, cost] of objective.entries()) {
    if (cost === 0) continue;
    if (!integral.has(j) || !Number.isSafeInteger(cost)) return 0;
    for (let rest = Math.abs(cost); rest !== 0;) [step, rest] = [rest, step % rest];
  }
  return step;
}
