import { readdirSync, rmSync } from 'node:fs';
import { getPriority } from 'node:os';
import { fileURLToPath } from 'node:url';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { scratch } from '../../support/cli.js';
import { lp, tinyModel } from '../../support/models.js';
import { eventually } from '../network/fixtures.js';
import { childAgentsOf, isChildAgent, openPool, spawnAgent, startEndlessJob } from '../network/processes.js';

let marker: string;
beforeEach(() => {
  marker = scratch({ stall: '' })('stall');
  vi.stubEnv('STALL_WHILE', marker);
  vi.stubEnv('NODE_OPTIONS', `--require ${JSON.stringify(fileURLToPath(new URL('stall.cjs', import.meta.url)))}`);
});
afterEach(() => vi.unstubAllEnvs());

/** Leaves one worker stuck. The job's result comes all the same. */
async function stall(pool) {
  const stop = new AbortController();
  const model = lp(tinyModel.text.replaceAll('chairs', 'stall'));
  const result = await pool.solve(model, { maxWorkers: 1, signal: stop.signal, onIncumbent: () => stop.abort() });
  expect(result).toMatchObject({ status: 'interrupted', values: { stall: expect.any(Number) } });
}

test('a stuck isolated worker is replaced, and its process ends only when the other job has left it', async () => {
  const { pool, events } = await openPool({ threads: 2, isolation: 'process' });
  const [first] = childAgentsOf(process.pid);
  let tasks = 0;
  const other = startEndlessJob(pool, { maxWorkers: 1, onTrace: ({ type }) => type === 'task-started' && tasks++ });
  await eventually(() => expect(other.progress?.busy).toBe(1));
  await stall(pool);
  await eventually(() => expect(events[0]?.message).toMatch('did not stop'));
  await eventually(() => expect(pool.workers).toHaveLength(2));
  expect((await pool.solve(tinyModel, { maxWorkers: 1 })).objective).toBe(23);

  const priorities = readdirSync(`/proc/${first}/task`).map((task) => getPriority(Number(task)));
  expect(priorities.filter((priority) => priority === 19)).toHaveLength(1);
  expect(await other.stop()).toMatchObject({ warnings: [] });
  expect(tasks).toBe(1);
  await eventually(() => expect(isChildAgent(first!)).toBe(false));
  await eventually(() => expect(pool.workers).toHaveLength(2));
  expect(childAgentsOf(process.pid)).toHaveLength(1);
  expect(events).toHaveLength(1);
});

test('a stuck thread gets one stand-in, and serves again when it returns', async () => {
  const { pool } = await openPool({ threads: 1 });
  await stall(pool);
  expect((await pool.solve(tinyModel)).objective).toBe(23);
  await stall(pool);
  await eventually(() => expect(pool.workers).toEqual([]));
  rmSync(marker);
  expect((await pool.solve(tinyModel)).objective).toBe(23);
  expect(pool.workers).toHaveLength(1);
});

test.each(['thread', 'process'])('an agent replaces a stuck worker under %s isolation', async (isolation) => {
  const { pool, events } = await openPool({ threads: 0, listen: 0 });
  spawnAgent(pool, '--isolation', isolation);
  await stall(pool);
  expect(await pool.solve(tinyModel)).toMatchObject({ objective: 23, warnings: [] });
  expect(events.map(({ type }) => type)).toEqual(['joined']);
});
