import { expect, test, vi } from 'vitest';
import { createPool, Model, solve } from '../../../src/entry/index.js';
import { bruteForce, endlessModel, marketSplit, tinyModel, toLp } from '../../support/models.js';

function startLongJob(pool) {
  const job = { workers: 0, solved: false, result: null };
  job.result = pool.solve(endlessModel(), {
    onProgress: ({ workers }) => (job.workers = workers),
    onIncumbent: () => (job.solved = true),
  });
  return job;
}

test.each([1, 2])('a small job does not wait for long ones on %i threads', async (threads) => {
  const pool = await createPool({ threads });
  const long = [startLongJob(pool), startLongJob(pool)];
  await vi.waitUntil(() => long.every(({ solved }) => solved), 30_000);
  expect((await pool.solve(tinyModel)).objective).toBe(23);
  await pool.close();
  for (const { result } of long)
    expect(await result).toMatchObject({ status: 'interrupted', objective: expect.any(Number) });
});

test('a job that other jobs keep taking workers from is still right', async () => {
  const pool = await createPool({ threads: 2 });
  const model = marketSplit(3, 24, 4, 6);
  let done = false;
  const result = pool.solve(toLp(model), { strategy: 'tree' }).finally(() => (done = true));
  while (!done) {
    await new Promise((resolve) => setTimeout(resolve, 100));
    await pool.solve(tinyModel);
  }
  expect((await result).objective).toBe(bruteForce(model));
  await pool.close();
});

test('maxWorkers leaves the other workers free', async () => {
  const pool = await createPool({ threads: 3 });
  expect((await pool.solve(endlessModel(), { maxWorkers: 2, timeLimit: 0.3 })).workers).toHaveLength(2);
  await pool.close();
});

test('a pool serves on after a failed job, and not after it is closed', async () => {
  const pool = await createPool({ threads: 2 });
  await expect(pool.solve(tinyModel, { parameters: { nonsense: 1 } })).rejects.toThrow('nonsense');
  expect((await pool.solve(tinyModel)).objective).toBe(23);
  await pool.close();
  await expect(pool.solve(tinyModel)).rejects.toThrow('the pool is closed');
});

test('a Model is solved as it was at the call', async () => {
  const pool = await createPool({ threads: 1 });
  for (const run of [solve, pool.solve]) {
    const model = new Model();
    const cups = model.addVariable('cups', { type: 'integer', upper: 4 });
    model.maximize([cups]);
    const job = run(model);
    model.minimize([cups]);
    expect((await job).objective).toBe(4);
  }
  await pool.close();
});
