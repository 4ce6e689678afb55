import { afterAll, beforeAll } from 'vitest';
import { createPool } from '../../../src/entry/index.js';

/** A pool for the tests of one file. With process isolation, every message crosses a socket as it would to an agent. */
export function usePool(options) {
  let pool;
  beforeAll(async () => void (pool = await createPool(options)));
  afterAll(() => pool.close());
  return { solve: (model, solveOptions = {}) => pool.solve(model, solveOptions) };
}

export const seeds = (count: number) => Array.from({ length: count }, (_, seed) => seed);
