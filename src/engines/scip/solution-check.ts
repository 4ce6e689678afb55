import type { Box } from '../../core/messages/work.js';
import { objectiveTolerance } from '../../core/tolerance.js';
import type { Columns, ModelFacts, Solver } from '../addon/types.js';
import { costRange } from './hard-numbers.js';

/** Undoing presolving can enlarge a violation that was within tolerance, so the check allows this many times more. */
const CHECK_SLACK = 10;
/** A nonlinear term enlarges the error of its variables by its slope. */
const NONLINEAR_SLACK = 10;
/** A value further than this from a whole number or from its bounds is a mistake, and not a solver's tolerance. */
const FAR = 0.01;
/** SCIP's `numerics/epsilon`, below which it sees no difference. */
const EPSILON = 1e-9;

/** Completing a solution cannot be interrupted, so it must be short. */
const COMPLETING = { 'limits/time': '0.7', 'limits/nodes': '200' };
/** Presolving would again fix variables at infinity, and blur what the tighter tolerance gains. */
const MENDING = { 'presolving/maxrounds': '0', 'heuristics/emphasis': 'fast', 'numerics/feastol': String(EPSILON) };

/** A feasible solution with whole numbers in its integer variables. */
export interface Checked {
  values: Float64Array;
  /** In the model's own sense. */
  objective: number;
  /** How far `objective` may fall short of a value that the finder pruned with. */
  tolerance: number;
  /** How much of `objective` it may owe to the feasibility tolerance. */
  doubt: number;
}

export interface CheckedModel {
  facts: ModelFacts;
  columns: Columns;
  lift: number;
  solver: Solver;
  /** Reads the model into another SCIP, which the caller frees. */
  copy(parameters: Record<string, string>): Solver;
}

/** Judges solutions against a model as it was read, and mends those that only tolerances have spoilt. */
export class SolutionCheck {
  private lenient: Solver | undefined;
  private readonly leastCost: number;
  /** The largest cost of a continuous variable, which turns a violation into a gain. */
  private readonly leverage: number = 0;

  constructor(
    private readonly model: CheckedModel,
    private readonly feasibility: number,
  ) {
    const { objective, integer, lower, upper } = model.columns;
    this.leastCost = costRange(model.columns).least;
    for (let at = 0; at < objective.length; at++) {
      const cost = Math.abs(objective[at]!);
      if (cost === 0 || lower[at] === upper[at]) continue;
      if (!integer[at]) this.leverage = Math.max(this.leverage, cost);
    }
  }

  /** Takes the values as they are meant: rounded, but with nothing solved for. */
  judge(values: Float64Array): Checked | null {
    const tidied = this.tidy(values);
    if (tidied === null) return null;
    const { solver, facts } = this.model;
    return (facts.linear ? this.measure(solver, tidied) : null) ?? this.measure(this.lenientSolver(), tidied);
  }

  /** For a solver's solution. If it leans on a tolerance, its continuous variables are solved for again, more exactly. */
  mend(values: Float64Array): Checked | null {
    const given = this.judge(values);
    if (given !== null && (given.doubt < given.tolerance || this.model.facts.nonlinear)) return given;
    const { integer } = this.model.columns;
    const fixed = values.map((value, at) => (integer[at] && Math.abs(value) < 1e20 ? Math.round(value) : NaN));
    return (fixed.some(Number.isNaN) ? this.complete(fixed, MENDING) : null) ?? given;
  }

  /** Solves for the variables whose value is NaN. */
  complete(values: Float64Array, parameters: Record<string, string> = {}): Checked | null {
    const solver = this.model.copy({ ...COMPLETING, ...parameters });
    try {
      const completed = solver.restrict(boxAround(values)) ? solver.complete() : null;
      return completed && this.judge(completed);
    } catch {
      // SCIP gives up on some LPs under so tight a tolerance. That loses this solution, and must not lose the worker.
      return null;
    } finally {
      solver.free();
    }
  }

  free(): void {
    this.lenient?.free();
  }

  private tidy(values: Float64Array): Float64Array | null {
    const { integer, lower, upper } = this.model.columns;
    const tidied = new Float64Array(values.length);
    for (let at = 0; at < values.length; at++) {
      const value = values[at]!;
      const whole = Math.round(value);
      const inside = Math.min(Math.max(Math.abs(value - whole) <= EPSILON ? whole : value, lower[at]!), upper[at]!);
      tidied[at] = (integer[at] ? whole : inside) + 0;
      if (!(Math.abs(tidied[at]! - value) <= FAR)) return null;
    }
    return this.model.facts.nonlinear ? this.lenientSolver().settle(tidied) : tidied;
  }

  private measure(solver: Solver, values: Float64Array): Checked | null {
    const objective = solver.check(values);
    if (objective === null) return null;
    const { columns, facts, lift } = this.model;
    let terms = 0;
    for (let at = 0; at < values.length; at++) {
      if (columns.lower[at] !== columns.upper[at]) terms += Math.abs(values[at]! * columns.objective[at]!);
    }
    const slack = CHECK_SLACK * (facts.nonlinear ? NONLINEAR_SLACK : 1);
    const size = { terms, leastCost: this.leastCost, offset: objective, lift };
    const tolerance = objectiveTolerance(size, slack * this.feasibility);
    const gain = this.leverage === 0 ? 0 : CHECK_SLACK * this.leverage * this.violation(solver, values);
    return { values, objective, tolerance, doubt: Math.min(gain, tolerance) };
  }

  /** An indicator or an SOS takes a value within the tolerance for 0, and SCIP does not count that as a violation. */
  private violation(solver: Solver, values: Float64Array): number {
    const counted = solver.violation(values) ?? 0;
    if (this.model.facts.linear) return counted;
    const nearlyZero = CHECK_SLACK * this.feasibility;
    return values.reduce(
      (most, value) => (Math.abs(value) <= nearlyZero ? Math.max(most, Math.abs(value)) : most),
      counted,
    );
  }

  /** It never solves, so its checks cannot disturb a search. */
  private lenientSolver(): Solver {
    if (this.lenient === undefined) {
      this.lenient = this.model.copy({
        'numerics/feastol': String(Math.min(1e-3, CHECK_SLACK * this.feasibility)),
        'constraints/indicator/trysolutions': 'false',
      });
      if (!this.model.facts.linear) this.lenient.transform();
    }
    return this.lenient;
  }
}

/** Fixes each variable whose value is not NaN. */
function boxAround(values: Float64Array): Box {
  const known = [...values.keys()].filter((at) => !Number.isNaN(values[at]));
  return {
    sides: Int32Array.from({ length: 2 * known.length }, (_, at) => 2 * known[at >> 1]! + (at & 1)),
    values: Float64Array.from({ length: 2 * known.length }, (_, at) => values[known[at >> 1]!]!),
  };
}
