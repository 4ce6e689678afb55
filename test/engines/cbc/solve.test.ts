import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { locateAddon } from '../../../src/engines/addon/locate-addon.js';
import { createPool, type Pool } from '../../../src/api/library/pool.js';
import { solve } from '../../../src/api/library/solve.js';
import type { SolveOptions, TraceEvent } from '../../../src/api/library/types.js';
import { InputError } from '../../../src/core/errors.js';
import {
  bruteForce,
  endlessModel,
  evaluate,
  lp,
  marketSplit,
  nonlinearModel,
  tinyModel,
  toLp,
} from '../../support/models.js';
import { isOptimum, knownModels } from '../../support/shared.js';

describe.skipIf(locateAddon('dscip_cbc') === null)('solving with CBC', () => {
  let pool: Pool;
  beforeAll(async () => void (pool = await createPool({ threads: 2 })));
  afterAll(() => pool.close());

  test.each<SolveOptions>([{ solver: 'cbc' }, { solver: 'cbc', split: 2 }, { solver: ['cbc', 'scip'] }])(
    '%j agrees with brute force',
    async (options) => {
      for (const seed of [1, 2, 3]) {
        const model = marketSplit(seed, 16, 2, 1);
        const result = await pool.solve(toLp(model), options);
        expect(result.objective).toBe(bruteForce(model));
        expect(result.status).toBe(result.objective === null ? 'infeasible' : 'optimal');
        if (result.values !== null) expect(evaluate(model, result.values)).toBe(result.objective);
      }
    },
  );

  test('a record from another subproblem ends a search that would take days', async () => {
    const easy = lp('Minimize\n miss: y\nSubject To\n y >= -1\nBounds\n y free\nEnd\n');
    const events: TraceEvent[] = [];
    const result = await pool.solve([endlessModel(), easy], { solver: 'cbc', onTrace: (event) => events.push(event) });
    expect(result).toMatchObject({ status: 'optimal', objective: -1 });
    expect(events.filter(({ type }) => type === 'task-started')).toHaveLength(2);
  });

  test('warns of SCIP parameters that no worker will use', async () => {
    const warningsOf = async (options) => (await pool.solve(tinyModel, options)).warnings;
    const parameters = { 'separating/maxrounds': 1 };
    expect(await warningsOf({ solver: 'cbc', parameters })).toEqual([expect.stringContaining('do not reach CBC')]);
    expect(await warningsOf({ solver: ['cbc', 'scip'], parameters })).toEqual([]);
    expect(await warningsOf({ solver: 'cbc', parameters: { 'limits/time': 60 } })).toEqual([]);
  });

  test('solutions come while it runs, and an abort keeps the best', async () => {
    const abort = new AbortController();
    const result = await pool.solve(endlessModel(), {
      solver: 'cbc',
      signal: abort.signal,
      onIncumbent: () => abort.abort(),
    });
    expect(result.status).toBe('interrupted');
    expect(result.objective).toBeGreaterThan(0);
  });

  test.each([
    ['unbounded', 'Maximize\n x + y\nSubject To\n x - y <= 1\nGeneral\n x y\nEnd\n', {}, null],
    ['optimal', 'Maximize\n x + 2\nSubject To\n x + y + x - y <= 3\nEnd\n', {}, 3.5],
    ['optimal', 'Maximize\n x\nSubject To\n x <= 3.5\nGeneral\n x\nEnd\n', { cutoff: 2.9 }, 3],
    ['cutoff', 'Maximize\n x\nSubject To\n x <= 3.5\nGeneral\n x\nEnd\n', { cutoff: 3 }, null],
  ])('gives the status %s', async (status, text, options, objective) => {
    expect(await pool.solve(lp(text), { solver: 'cbc', ...options })).toMatchObject({ status, objective });
  });

  test('runs behind an agent too', async () => {
    const model = marketSplit(1, 16, 2, 1);
    const result = await solve(toLp(model), { solver: 'cbc', threads: 2, isolation: 'process' });
    expect(result.objective).toBe(bruteForce(model));
  });

  test('refuses a model that is not linear', async () => {
    const refused = pool.solve(nonlinearModel, { solver: 'cbc' });
    await expect(refused).rejects.toThrow(InputError);
    await expect(refused).rejects.toThrow(/CBC takes only linear models.*nonlinear/);
  });

  // stress/cbc-check-set.stress.ts has the whole set.
  test.for(knownModels('check').filter(({ name }) => ['egout', 'p0548', 'flugpl'].includes(name)))(
    '$name gives its known result',
    async ({ path, optimum }) => {
      expect(isOptimum((await pool.solve(path, { solver: 'cbc' })).objective, optimum)).toBe(true);
    },
  );
});
