import type { Addon, Columns, ModelFacts, Rows, Solver } from '../addon/types.js';
import type { JobSpec, Solution, Variant } from '../../core/messages/work.js';
import { InputError, messageOf } from '../../core/errors.js';
import { configure, configureNonlinear, feasibilityTolerance } from './parameters.js';

/** Undoing presolving can enlarge a violation that was within tolerance, so the check allows this many times more. */
const CHECK_SLACK = 10;
/** How far a solution's objective value may lie from the record that announced it, relative to its size. */
const OBJECTIVE_TOLERANCE = 1e-6;

/** This worker cannot serve the job, though another may. */
export class UnfitError extends Error {}

/** One of the job's models, as read by a SCIP of this worker. */
export class OriginalModel {
  readonly facts: ModelFacts;
  /** As they were before any subproblem's bounds. */
  readonly columns: Columns;
  private lenient: Solver | undefined;

  /** The solver must be clear. */
  constructor(
    private readonly addon: Addon,
    readonly solver: Solver,
    private readonly spec: JobSpec,
    readonly index: number,
    variant: Variant | null,
  ) {
    configure(solver, spec, variant);
    this.facts = this.readInto(solver);
    this.columns = solver.columns();
    if (this.facts.nonlinear) configureNonlinear(solver);
    if (this.facts.nonlinear && !addon.claimNonlinear()) {
      throw new UnfitError(
        "SCIP lets only 62 threads of a process ever solve nonlinear models: share one pool, or use isolation: 'process'",
      );
    }
  }

  /** Throws for a model that is not linear. */
  linearForm(): { columns: Columns; rows: Rows } & Pick<ModelFacts, 'sense' | 'offset'> {
    return {
      columns: this.solver.columns(),
      rows: this.solver.rows(),
      sense: this.facts.sense,
      offset: this.facts.offset,
    };
  }

  /**
   * Checks values against this model, and gives them back with whole numbers in the integer variables where that stays
   * feasible. With `value`, they must also have that objective value.
   */
  verify(values: Float64Array, value?: number): Solution | null {
    const rounded = values.map((entry, at) => (this.columns.integer[at] ? Math.round(entry) : entry) + 0);
    const roundsFar = rounded.some((entry, at) => Math.abs(entry - values[at]!) > 0.01);
    for (const checker of [(): Solver => this.solver, (): Solver => this.lenientSolver()]) {
      for (const candidate of roundsFar ? [values] : [rounded, values]) {
        const objective = checker().check(candidate);
        if (objective === null) continue;
        const own = this.facts.sense * objective;
        const matches = value === undefined || Math.abs(own - value) <= OBJECTIVE_TOLERANCE * this.magnitude(candidate);
        if (matches) return { model: this.index, value: value ?? own, objective, values: candidate };
      }
    }
    return null;
  }

  free(): void {
    this.lenient?.free();
  }

  /** Terms that cancel leave their rounding errors behind, so this sums their sizes. */
  private magnitude(values: Float64Array): number {
    const terms = values.reduce((sum, entry, at) => sum + Math.abs(entry * this.columns.objective[at]!), 0);
    return Math.max(1, terms + Math.abs(this.facts.offset));
  }

  private lenientSolver(): Solver {
    if (this.lenient === undefined) {
      this.lenient = new this.addon.Solver('model');
      this.lenient.set('numerics/feastol', String(Math.min(1e-3, CHECK_SLACK * feasibilityTolerance(this.spec))));
      this.readInto(this.lenient);
    }
    return this.lenient;
  }

  private readInto(solver: Solver): ModelFacts {
    const model = this.spec.models[this.index];
    if (model === undefined) throw new Error(`the job has no model ${this.index}`);
    try {
      return solver.read(model.bytes, model.format);
    } catch (error) {
      throw new InputError(`${model.name}: ${withoutMemoryFile(messageOf(error))}`);
    }
  }
}

export function withoutMemoryFile(text: string): string {
  return text
    .replace(/\/proc\/self\/fd\/\d+/g, 'the model')
    .replace(/\s+/g, ' ')
    .trim();
}
