import { InputError } from '../../core/errors.js';
import { solveWithScip } from '../scip/engine.js';
import { UnfitError } from '../scip/original-model.js';
import type { Engine, TaskEnd } from '../worker/engine.js';
import { HighsMissingError, loadHighsAddon } from './addon.js';
import { HighsProblem } from './problem.js';
import { HighsSearch } from './search.js';

export const solveWithHighs: Engine = async (session, model, command, startedAt) => {
  const declined: TaskEnd = { outcome: 'declined', bound: -Infinity, limit: session.limit, nodes: 0 };
  let end = declined;
  try {
    const addon = loadHighsAddon();
    const problem = new HighsProblem(session, model);
    if (problem.trustworthy && !command.variant.careful) {
      end = await new HighsSearch(session, model, problem, command.task, startedAt).run(addon, command.variant);
    }
  } catch (error) {
    if (command.optional && (error instanceof HighsMissingError || error instanceof InputError)) return declined;
    throw error instanceof HighsMissingError ? new UnfitError(error.message) : error;
  }
  if (end.outcome !== 'declined' || command.optional) return end;
  session.send({ type: 'warning', text: 'HiGHS could not be trusted with this model, so SCIP took over' });
  return solveWithScip(session, model, command, startedAt);
};
