// A search's side of a screened job. docs/soundness.md says why each verdict is safe.
import { InputError } from '../../core/errors.js';
import { FEASIBILITY, isBetter } from '../../core/tolerance.js';
import type { CandidateOrigin, CandidateVerdict, Solver } from '../addon/types.js';
import type { RefereeLine } from '../worker/referee-line.js';
import type { Session } from '../worker/session.js';
import type { OriginalModel } from './original-model.js';
import type { Checked } from './solution-check.js';

export function needsBounds(): InputError {
  return new InputError(
    'with lazy or solutions, dscip cannot tell whether this model is unbounded: give bounds to the variables of its objective',
  );
}

export class Screen {
  /** Whether the referee has accepted one of this search's candidates. */
  accepted = false;
  private batchesGiven = 0;

  /** `mustStop` carries out the commands that have come. */
  constructor(
    private readonly session: Session,
    private readonly line: RefereeLine,
    private readonly solver: Solver,
    private readonly model: OriginalModel,
    private readonly mustStop: () => boolean,
  ) {}

  /** Hands SCIP the lazy rows that it does not have yet. */
  giveRows(): void {
    const batches = this.line.rows();
    while (this.batchesGiven < batches.length) this.solver.addRows(batches[this.batchesGiven++]!);
  }

  judge(values: Float64Array, origin: CandidateOrigin): CandidateVerdict {
    if (origin === 'ray') throw needsBounds();
    const { session, model } = this;
    const { sense } = model.facts;
    const value = sense * this.objectiveOf(values);
    if (origin === 'heuristic' && this.isIncumbent(values)) return 'keep';
    if (origin === 'heuristic' && !isBetter(value, Math.min(session.limit, session.known?.value ?? Infinity))) {
      return 'refuse';
    }

    const checked = this.check(values);
    const batchesBefore = this.batchesGiven;
    const ruling = checked && this.line.ask(model, checked, this.mustStop);
    this.giveRows();
    this.accepted ||= ruling === 'listed' || ruling === 'matched';
    if (origin === 'heuristic' || this.batchesGiven > batchesBefore || this.mustStop()) return 'refuse';

    const standsForNode = checked !== null && sense * checked.objective - value <= checked.tolerance;
    if (standsForNode && (ruling === 'matched' || (ruling === 'listed' && origin === 'leaf'))) return 'prune';
    if (origin === 'node') return 'refuse';
    // Only a tolerance keeps this leaf alive, and nothing is left to branch on. The job cannot be proven past it.
    session.send({ type: 'rejected', value });
    return 'prune';
  }

  private check(values: Float64Array): Checked | null {
    if (this.session.spec.screen !== 'lazy') return this.model.check.mend(values);
    // Mending would solve for the continuous variables without the lazy rows. And the solver may have no objective.
    const checked = this.model.check.judge(values);
    return checked && { ...checked, objective: this.objectiveOf(checked.values) };
  }

  private objectiveOf(values: Float64Array): number {
    const { columns, facts } = this.model;
    return values.reduce((sum, entry, at) => sum + entry * columns.objective[at]!, 0) + facts.offset;
  }

  /** SCIP may keep what the coordinator holds, since its heuristics need a solution to improve on. */
  private isIncumbent(values: Float64Array): boolean {
    const held = this.session.known?.values;
    return (
      held?.every((entry, at) => Math.abs(entry - values[at]!) <= FEASIBILITY * Math.max(1, Math.abs(entry))) ?? false
    );
  }
}
