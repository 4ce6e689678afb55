import { captureModels, type ModelSource } from '../../model/input/index.js';
import { checkSolveOptions } from './options.js';
import { createPool, splitOptions, type Pool, type PoolOptions } from './pool.js';
import type { Result, SolveOptions } from './types.js';

let defaultPool: Promise<Pool> | undefined;

/**
 * Solves one model, or several as the subproblems of one problem. Calls that ask for no particular workers share one
 * pool with a thread for each core; any other call gets a pool of its own.
 */
export async function solve(
  source: ModelSource | ModelSource[],
  options: SolveOptions & PoolOptions = {},
): Promise<Result> {
  // The caller may change a Model as soon as this call returns its promise.
  const sources = captureModels(source);
  const [poolOptions, solveOptions] = splitOptions(options);
  checkSolveOptions(solveOptions);
  if (Object.values(poolOptions).every((value) => value === undefined)) {
    defaultPool ??= createPool().catch((error: unknown) => {
      defaultPool = undefined;
      throw error;
    });
    return (await defaultPool).solve(sources, solveOptions);
  }
  const pool = await createPool(poolOptions);
  try {
    return await pool.solve(sources, solveOptions);
  } finally {
    await pool.close();
  }
}
