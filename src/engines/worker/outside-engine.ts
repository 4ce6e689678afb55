import { ENGINES } from '../../core/engines.js';
import { InputError } from '../../core/errors.js';
import type { Variant } from '../../core/messages/work.js';
import { solveWithScip } from '../scip/engine.js';
import { UnfitError, type OriginalModel } from '../scip/original-model.js';
import type { Engine, TaskEnd } from './engine.js';
import type { OutsideProblem } from './outside-search.js';
import { OutsideTask } from './outside-task.js';
import type { Session } from './session.js';

/**
 * Returns, in place of the problem, why the engine cannot be trusted with it. Throws an UnfitError if this host lacks the
 * engine, and an InputError for a model that it does not take.
 */
type Prepare = (session: Session, model: OriginalModel, variant: Variant) => OutsideProblem | string;

/** An engine that searches outside the worker's thread. An optional task declines what it cannot do, and in any other SCIP takes over. */
export function outsideEngine(prepare: Prepare): Engine {
  return async (session, model, command, startedAt) => {
    const { variant, optional, task } = command;
    let end: TaskEnd = { outcome: 'declined', bound: -Infinity, limit: session.limit, nodes: 0 };
    let cause = '';
    try {
      const problem = prepare(session, model, variant);
      if (typeof problem === 'string') cause = ` (${problem})`;
      else if (!variant.careful) end = await new OutsideTask(session, model, problem, task, startedAt).run();
    } catch (error) {
      if (!optional || !(error instanceof UnfitError || error instanceof InputError)) throw error;
    }
    if (end.outcome !== 'declined' || optional) return end;
    const text = `${ENGINES[variant.solver].title} could not be trusted with this model${cause}, so SCIP took over`;
    session.send({ type: 'warning', text });
    return solveWithScip(session, model, command, startedAt);
  };
}
