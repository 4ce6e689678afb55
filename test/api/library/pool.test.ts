import { AsyncLocalStorage } from 'node:async_hooks';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createPool, Model, solve, SolveError } from '../../../src/entry/index.js';
import { openPool } from '../../cluster/network/processes.js';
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

test('jobs beyond the workers wait, where their signals and time limits hold and a small job passes', async () => {
  const { pool } = await openPool({ threads: 1 });
  const started = new Set();
  const stoppers = Array.from({ length: 40 }, () => new AbortController());
  const long = stoppers.map(({ signal }, n) => pool.solve(endlessModel(), { signal, onTrace: () => started.add(n) }));
  await vi.waitUntil(() => started.size > 0, 30_000);
  stoppers.at(-1).abort();
  expect(await long.at(-1)).toMatchObject({ status: 'interrupted', workers: [] });
  expect((await pool.solve(endlessModel(), { timeLimit: 0.05 })).status).toBe('time-limit');
  expect((await pool.solve(tinyModel)).objective).toBe(23);
  expect(started.size).toBeLessThan(4);
  await pool.close();
  for (const result of await Promise.all(long)) expect(result.status).toBe('interrupted');
});

test("callbacks run in their caller's async context", async () => {
  const { pool } = await openPool({ threads: 2 });
  const storage = new AsyncLocalStorage();
  const contextsOf = async (name) => {
    const stop = new AbortController();
    const seen = new Map();
    const note = (callback) => () => {
      seen.set(`${callback} ${storage.getStore()}`, true);
      if (seen.size >= 3) stop.abort();
    };
    const callbacks = { onIncumbent: note('incumbent'), onProgress: note('progress'), onTrace: note('trace') };
    await storage.run(name, () => pool.solve(endlessModel(), { signal: stop.signal, ...callbacks }));
    return [...seen.keys()].sort();
  };
  expect(await Promise.all(['a', 'b'].map(contextsOf))).toEqual([
    ['incumbent a', 'progress a', 'trace a'],
    ['incumbent b', 'progress b', 'trace b'],
  ]);
});

test('draining finishes the jobs that run or wait, and takes no more', async () => {
  const pool = await createPool({ threads: 1 });
  const jobs = Array.from({ length: 5 }, () => pool.solve(tinyModel));
  const closed = pool.close({ drain: true });
  await expect(pool.solve(tinyModel)).rejects.toMatchObject({ code: 'ERR_DSCIP_POOL_CLOSED' });
  await closed;
  for (const job of jobs) expect(await job).toMatchObject({ status: 'optimal', objective: 23 });
});

test('a plain close ends a drain', async () => {
  const pool = await createPool({ threads: 1 });
  const job = startLongJob(pool);
  const drained = pool.close({ drain: true });
  await vi.waitUntil(() => job.solved, 30_000);
  await Promise.all([pool.close(), drained]);
  expect((await job.result).status).toBe('interrupted');
});

test('await using closes a pool', async () => {
  let escaped;
  {
    await using pool = await createPool({ threads: 1 });
    escaped = pool;
    expect((await pool.solve(tinyModel)).objective).toBe(23);
  }
  await expect(escaped.solve(tinyModel)).rejects.toThrow('the pool is closed');
});

test('errors have a code', async () => {
  await expect(solve('absent.lp')).rejects.toMatchObject({ code: 'ERR_DSCIP_INPUT' });
  await expect(createPool({ threads: -1 })).rejects.toMatchObject({ code: 'ERR_DSCIP_INPUT' });
  expect(new SolveError('', null).code).toBe('ERR_DSCIP_SOLVE');
  vi.stubEnv('SCIP_LIBRARY', '/absent/libscip.so');
  onTestFinished(() => void vi.unstubAllEnvs());
  await expect(createPool({ threads: 1, isolation: 'process' })).rejects.toMatchObject({ code: 'ERR_DSCIP_START' });
});
