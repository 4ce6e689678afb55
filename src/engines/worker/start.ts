import { InputError } from '../../core/errors.js';
import type { OriginalModel } from '../scip/original-model.js';
import type { Session } from './session.js';

/** Variables that a reader has added, which no user can name. */
const ADDED = /^(?:%\+|indslack_|indicatorvar|andresultant_|objconst|added\d+$)/;

/**
 * Tries the job's start solution on a model that no subproblem has restricted yet. As in SCIP's solution files, a
 * variable that is not named is 0; if that is infeasible, SCIP may still complete the named ones.
 */
export function tryStart(session: Session, model: OriginalModel): void {
  const { start, models } = session.spec;
  if (start === null) return;
  const names = model.solver.names();
  const positions = new Map(names.map((name, at) => [name, at]));
  const values = new Float64Array(model.columns.lower.length).fill(NaN);
  start.names.forEach((name, at) => {
    const position = positions.get(name);
    if (position !== undefined) values[position] = start.values[at]!;
    else if (models.length === 1 && !start.hint)
      throw new InputError(`the start solution names ${name}, which is not in the model`);
  });

  const own = values.map((value, at) => (Number.isNaN(value) && ADDED.test(names[at]!) ? NaN : value || 0));
  const checked =
    model.check.judge(own.map((value) => value || 0)) ?? (own.some(Number.isNaN) ? model.check.complete(own) : null);
  session.currentLimit();
  if (checked !== null) return void session.publish(model, checked);
  if (start.hint) return suggestIntegers(model, values);
  const partial = values.some((value, at) => Number.isNaN(value) && !Number.isNaN(own[at]));
  if (partial) model.solver.suggest(values);
  // It belongs to only one of several subproblems.
  if (models.length > 1) return;
  const text = partial
    ? 'the start solution is infeasible with 0 for the variables that it leaves out, so it serves only as a hint'
    : 'the start solution is infeasible, and was not used';
  session.send({ type: 'warning', text });
}

/** After a change of the model, most of the integer values tend to be still good. SCIP works out the rest. */
function suggestIntegers({ columns: { integer, lower, upper }, solver }: OriginalModel, values: Float64Array): void {
  const kept = values.map((value, at) => (integer[at] && value >= lower[at]! && value <= upper[at]! ? value : NaN));
  if (!kept.every(Number.isNaN)) solver.suggest(kept);
}
