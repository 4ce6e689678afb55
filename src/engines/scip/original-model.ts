import type { Addon, Columns, ModelFacts, Rows, Solver } from '../addon/types.js';
import type { JobSpec, Variant } from '../../core/messages/work.js';
import { InputError, messageOf } from '../../core/errors.js';
import { costRange, liftOf } from './hard-numbers.js';
import { configure, configureCosts, configureNonlinear, feasibilityTolerance, setAll } from './parameters.js';
import { SolutionCheck } from './solution-check.js';

/** This worker cannot serve the job, though another may. */
export class UnfitError extends Error {}

/** One of the job's models, as read by a SCIP of this worker. */
export class OriginalModel {
  readonly facts: ModelFacts;
  /** As they were before any subproblem's bounds. */
  readonly columns: Columns;
  /** SCIP works with the costs times this. */
  readonly lift: number;
  readonly check: SolutionCheck;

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
    this.lift = liftOf(this.columns);
    solver.liftCosts(this.lift);
    configureCosts(solver, costRange(this.columns));
    this.check = new SolutionCheck(this, feasibilityTolerance(spec));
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

  /** A `logical` model has constraints such as SOS or indicators, and no nonlinear one. */
  get kind(): 'linear' | 'logical' | 'nonlinear' {
    return this.facts.linear ? 'linear' : this.facts.nonlinear ? 'nonlinear' : 'logical';
  }

  /** Reads the model into another SCIP, which the caller frees. */
  copy(parameters: Record<string, string>): Solver {
    const solver = new this.addon.Solver('model');
    configure(solver, this.spec, null);
    if (this.facts.nonlinear) configureNonlinear(solver);
    setAll(solver, parameters);
    this.readInto(solver);
    solver.liftCosts(this.lift);
    return solver;
  }

  free(): void {
    this.check.free();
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
