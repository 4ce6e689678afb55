import { InputError } from '../../core/errors.js';
import type { OriginalModel } from '../scip/original-model.js';
import type { Session } from './session.js';

/**
 * Tries the job's start solution on a model that no subproblem has restricted yet. As in SCIP's solution files, a
 * variable that is not named is 0; if that is infeasible, SCIP may still complete the named ones.
 */
export function tryStart(session: Session, model: OriginalModel): void {
  const { start, models } = session.spec;
  if (start === null) return;
  const positions = new Map(model.solver.names().map((name, at) => [name, at]));
  const values = new Float64Array(model.columns.lower.length).fill(NaN);
  start.names.forEach((name, at) => {
    const position = positions.get(name);
    if (position !== undefined) values[position] = start.values[at]!;
    else if (models.length === 1) throw new InputError(`the start solution names ${name}, which is not in the model`);
  });

  if (
    session.offer(
      model,
      values.map((value) => value || 0),
    )
  )
    return;
  const partial = values.some(Number.isNaN);
  if (partial) model.solver.suggest(values);
  // It belongs to only one of several subproblems.
  if (models.length > 1) return;
  const text = partial
    ? 'the start solution is infeasible with 0 for the variables that it leaves out, so it serves only as a hint'
    : 'the start solution is infeasible, and was not used';
  session.send({ type: 'warning', text });
}
