import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/core/errors.js';
import { locateAddon } from '../../../src/engines/addon/locate-addon.js';
import { usePool } from '../../api/questions/pools.js';
import { bruteForce, endlessModel, evaluate, lp, marketSplit, nonlinearModel, toLp } from '../../support/models.js';

describe.skipIf(locateAddon('dscip_highs') === null)('solving with HiGHS', () => {
  const pool = usePool({ threads: 2 });
  const enginesOf = ({ workers }) => [...new Set(workers.flatMap(({ solver }) => solver))].sort();

  test.each([{ solver: 'highs' }, { solver: 'highs', split: 2 }, { solver: ['highs', 'scip'], strategy: 'race' }])(
    '%j agrees with brute force',
    async (options) => {
      for (let seed = 0; seed < 8; seed++) {
        const model = marketSplit(seed, 14, 2);
        const { objective, values, warnings } = await pool.solve(toLp(model), options);
        expect([objective, values && evaluate(model, values), warnings]).toEqual([bruteForce(model), objective, []]);
      }
    },
  );

  test.each([
    [{ solver: 'scip' }, ['scip']],
    [{ solver: 'highs' }, ['highs']],
    [{ parameters: { 'numerics/feastol': 1e-8 } }, ['scip']],
  ])('auto with %j runs %j', async (options, engines) => {
    expect(enginesOf(await pool.solve(endlessModel(), { timeLimit: 1.5, ...options }))).toEqual(engines);
  });

  test('auto goes on without it on a model that it does not take, which is an error only if it was asked for', async () => {
    expect(await pool.solve(nonlinearModel)).toMatchObject({ status: 'optimal', warnings: [] });
    await expect(pool.solve(nonlinearModel, { solver: 'highs' })).rejects.toThrow(InputError);
  });

  test('SCIP takes over a model whose numbers HiGHS cannot be trusted with', async () => {
    const model = lp('Minimize\n cost: 1e8 p + x\nSubject To\n c: p + x >= 1.5\nBounds\n x <= 2\nGeneral\n p x\nEnd\n');
    const result = await pool.solve(model, { solver: 'highs', strategy: 'race' });
    expect(result).toMatchObject({ objective: 2, warnings: [expect.stringContaining('SCIP took over')] });
  });

  test('it ends under a cutoff, which HiGHS itself does not know', async () => {
    const model = lp('Minimize\n cost: x + y\nSubject To\n c: 2 x + 2 y >= 3\nGeneral\n x y\nEnd\n');
    expect(await pool.solve(model, { solver: 'highs', cutoff: 2 })).toMatchObject({ status: 'cutoff', values: null });
  });

  test('workers take turns between lines, and a paused task comes back', async () => {
    const controller = new AbortController();
    const started = [];
    const onTrace = (event) => {
      if (event.type !== 'task-started') return;
      const resumed = started.some(({ task }) => task === event.task);
      started.push(event);
      if (resumed && started.some(({ label }) => label === 'improvement')) controller.abort();
    };
    const result = await pool.solve(endlessModel(), { onTrace, signal: controller.signal, timeLimit: 60 });
    expect(result).toMatchObject({ status: 'interrupted', warnings: [] });
  });
});
