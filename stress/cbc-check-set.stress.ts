import { expect, test } from 'vitest';
import { solve } from '../src/api/library/solve.js';
import { isOptimum, knownModels } from '../test/support/shared.js';

const runs = knownModels('check').flatMap((model) =>
  (['race', 'split'] as const).map((strategy) => ({ ...model, strategy })),
);

test.for(runs)('CBC gives the known result of $name under $strategy', async ({ path, optimum, strategy }, { skip }) => {
  const result = await solve(path, { solver: 'cbc', strategy, threads: 2, timeLimit: 120 }).catch((error: Error) => {
    if (error.message.includes('CBC takes only linear models')) skip(error.message);
    throw error;
  });
  expect(result.status).toBe(optimum === null ? 'infeasible' : 'optimal');
  expect(isOptimum(result.objective, optimum), `${result.objective} for ${optimum}`).toBe(true);
});
