import { SolveError } from '../../api/library/solve-error.js';
import type { Result, Status } from '../../api/library/types.js';
import type { PreparedModel } from '../../model/input/index.js';
import { withPool, type ClusterFlags } from '../cli/cluster-flags.js';
import type { ToolOptions } from './keywords.js';

export type Outcome = Status | 'node-limit' | 'failure';

/** What a tool is told. Even a job that failed has its best solution and bound. */
export interface Answer {
  outcome: Outcome;
  result: Result;
  failure?: SolveError;
  /** 1 for a model that minimises, and -1 for one that maximises. */
  sense: 1 | -1;
}

/** Solves on workers of its own. SIGINT and SIGTERM end the solve with its best solution. */
export async function solveForTool(
  model: PreparedModel,
  { threads, ...options }: Omit<ToolOptions, 'outlev'>,
): Promise<Answer> {
  const sense = 1;
  const interruption = new AbortController();
  const { signal } = interruption;
  const interrupt = (): void => interruption.abort();
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  try {
    const result = await withPool({ threads } as ClusterFlags, signal, (pool) =>
      pool.solve(model, { ...options, signal }),
    );
    return { outcome: result.status, result, sense };
  } catch (error) {
    if (error instanceof SolveError) return { outcome: 'failure', result: error.result, failure: error, sense };
    throw error;
  } finally {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  }
}
