import { SolveError } from '../../api/library/solve-error.js';
import { solve } from '../../api/library/solve.js';
import type { Result, Status } from '../../api/library/types.js';
import type { PreparedModel } from '../../model/input/index.js';
import type { ToolOptions } from './keywords.js';

export type Outcome = Status | 'failure';

/** What a tool is told. Even a job that failed has its best solution and bound. */
export interface Answer {
  outcome: Outcome;
  result: Result;
  failure?: SolveError;
  /** 1 for a model that minimises, and -1 for one that maximises. */
  sense: 1 | -1;
}

/** Solves in a child process, which may crash without harm. SIGINT and SIGTERM end the solve with its best solution. */
export async function solveForTool(model: PreparedModel, options: Omit<ToolOptions, 'outlev'>): Promise<Answer> {
  const sense = model.maximize ? -1 : 1;
  const interruption = new AbortController();
  const { signal } = interruption;
  const interrupt = (): void => interruption.abort();
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  try {
    const result = await solve(model, { ...options, isolation: 'process', signal });
    return { outcome: result.status, result, sense };
  } catch (error) {
    if (error instanceof SolveError) return { outcome: 'failure', result: error.result, failure: error, sense };
    throw error;
  } finally {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  }
}

/** What the user should read besides the outcome. These lines may have any words. */
export function remarkLines({ result: { values, warnings, explanation = [] }, failure }: Answer): string[] {
  // Without a solution, nobody looks for duals.
  const worthReading = warnings.filter((text) => values !== null || !text.startsWith('there are no duals'));
  return [
    ...(failure ? [`error: ${failure.message}`] : []),
    ...worthReading.map((text) => `warning: ${text}`),
    ...explanation.map((line) => `conflict: ${line}`),
  ];
}
