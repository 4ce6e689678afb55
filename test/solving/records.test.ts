import { expect, test } from 'vitest';
import { createPool, solve } from '../../src/entry/index.js';
import { bruteForce, endlessModel, lp, marketSplit, toLp } from '../support/models.js';

/** Its only solution is worth -1, which no solution of an endless model can beat. */
const decisive = lp('Minimize\n obj: - x\nSubject To\n a: x = 1\nGeneral\n x\nEnd\n');

test("a record from one thread prunes another's search", async () => {
  const applied = [];
  // The first subproblem alone would take days. The third starts late, so its record reaches a search that is running.
  const result = await solve([endlessModel(), lp(toLp({ ...marketSplit(1), sense: 1, offset: 1000 }).text), decisive], {
    threads: 2,
    onTrace: (event) => event.type === 'record-applied' && applied.push(event.objective),
  });
  expect(result).toMatchObject({ status: 'optimal', objective: -1 });
  expect(applied).toContain(-1);
});

test('without sharing, the same search goes on', async () => {
  const result = await solve([endlessModel(), decisive], { threads: 2, share: false, timeLimit: 1 });
  expect(result.status).toBe('time-limit');
});

test('concurrent jobs do not share records', async () => {
  const pool = await createPool({ threads: 4 });
  // Any record of a job would prune all of the next one, whose values are far worse.
  const models = [1, 2, 3, 4].map((seed) => ({ ...marketSplit(seed, 20, 3, 20), sense: 1, offset: 10_000 * seed }));
  const results = await Promise.all(models.map((model) => pool.solve(toLp(model))));
  await pool.close();
  expect(results.map(({ objective }) => objective)).toEqual(models.map(bruteForce));
  expect(results.map(({ status }) => status)).toEqual(Array(4).fill('optimal'));
});
