// A Model that has changed since it was last solved starts from the solution that it had then.
import { PROBLEM, type Problem } from '../../model/builder/problem.js';
import { isModel, type ModelSource } from '../../model/input/source.js';
import type { Result, SolveOptions } from './types.js';

export interface WarmStart {
  hint: Record<string, number> | undefined;
  /** Keeps the result's solution for the model's next solve. */
  remember: (result: Result) => void;
}

function problemOf(sources: ModelSource[]): Problem | undefined {
  return sources.length === 1 && isModel(sources[0]) ? sources[0][PROBLEM] : undefined;
}

/** An unchanged model gets no hint, so that repeated solves of it can be compared. */
export function warmStart(
  sources: ModelSource[],
  options: Pick<SolveOptions, 'start' | 'hint' | 'deterministic'>,
): WarmStart {
  // A Model of an earlier version of the package has no memory.
  const { memory, revision = 0 } = problemOf(sources) ?? {};
  const last = memory?.last;
  const wanted = last !== undefined && last.revision !== revision && !options.deterministic;
  return {
    hint: options.start !== undefined ? undefined : wanted ? last.values : options.hint,
    remember({ values }) {
      if (memory !== undefined && values !== null) memory.last = { revision, values: { ...values } };
    },
  };
}
