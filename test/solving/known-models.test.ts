import { describe, expect, test } from 'vitest';
import { solve } from '../../src/entry/index.js';
import { hasShared, isOptimum, knownModels } from '../support/shared.js';

/** DSCIP_TEST_FULL=1 runs every combination. Otherwise each model meets `auto` and one other strategy, with the thread counts in turn. */
const FULL = process.env.DSCIP_TEST_FULL === '1';
const THREADS = [2, 4, 1];

async function expectKnown({ path, optimum }, options) {
  const { status, objective, warnings } = await solve(path, options);
  expect(warnings.filter((warning) => /lost|repeated/.test(warning))).toEqual([]);
  expect(status).toBe(optimum === null ? 'infeasible' : 'optimal');
  expect(isOptimum(objective, optimum), `${objective} is not ${optimum}`).toBe(true);
}

describe.skipIf(!hasShared)('the check set', () => {
  const runs = ['auto', 'tree', 'race', 'split'].flatMap((strategy, turn) =>
    knownModels('check').flatMap((model, at) =>
      (FULL ? THREADS : turn === 0 || turn === 1 + (at % 3) ? [THREADS[(turn + (at >> 1)) % THREADS.length]] : []).map(
        (threads) => ({ ...model, strategy, threads }),
      ),
    ),
  );
  test.each(runs)('$name, $strategy, $threads threads', ({ strategy, threads, ...model }) =>
    expectKnown(model, { strategy, threads }),
  );
});

describe.skipIf(!hasShared)(
  'symmetric models, which go wrong when symmetry is handled by the shape of a shared tree',
  () => {
    const runs = knownModels('bench')
      .filter(({ name }) => name === 'misc07' || (FULL && name === 'noswot'))
      .flatMap((model) => (FULL ? [1, 2, 3, 4, 5] : [1]).map((seed) => ({ ...model, seed })));
    test.each(runs)(
      '$name, seed $seed',
      ({ seed, ...model }) => expectKnown(model, { strategy: 'tree', threads: 2, seed }),
      600_000,
    );
  },
);

test.skipIf(!hasShared)("SCIP's probing does not cut the optimum off a nonlinear subproblem", async () => {
  const model = knownModels('check').find(({ name }) => name === 'ex1224');
  // With a record, SCIP happens to take another path.
  await expectKnown(model, { split: 2, threads: 4, share: false });
});
