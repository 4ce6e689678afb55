import { execFileSync } from 'node:child_process';
import { writeFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { solve } from '../../../src/entry/index.js';
import { scratch } from '../../support/cli.js';
import { bruteForce, endlessModel, evaluate, lp, marketSplit, tinyModel, toLp } from '../../support/models.js';

test('an abort gives the best solution so far', async () => {
  const controller = new AbortController();
  const seen = [];
  const onIncumbent = ({ objective }) => seen.push(objective) === 2 && controller.abort();
  const result = await solve(endlessModel(), { threads: 2, signal: controller.signal, onIncumbent });
  expect(result).toMatchObject({ status: 'interrupted', objective: seen.at(-1) });
  expect(result.objective).toBeLessThan(seen[0]);
});

test('a signal that was aborted before gives no solution', async () => {
  expect(await solve(tinyModel, { signal: AbortSignal.abort() })).toMatchObject({
    status: 'interrupted',
    values: null,
  });
});

test.each([{ timeLimit: 0.3 }, { parameters: { 'limits/time': 0.3 } }])(
  'a time limit ends the job: %o',
  async (options) => {
    const progress = [];
    const result = await solve(endlessModel(), { threads: 2, onProgress: (each) => progress.push(each), ...options });
    expect(result.status).toBe('time-limit');
    expect(progress.at(-1)).toMatchObject({ workers: 2 });
  },
);

test('a gap ends the job within it', async () => {
  const model = lp(endlessModel().text.replace(/( miss: .*)/, '$1 + 1000'));
  const { status, objective, bound, gap } = await solve(model, { threads: 2, gap: 0.2 });
  expect(status).toBe('gap-limit');
  expect(gap).toBeCloseTo((objective - bound) / bound, 9);
  expect(gap).toBeLessThanOrEqual(0.2);
});

test("SCIP's memory limit ends the job", async () => {
  expect((await solve(endlessModel(), { threads: 1, parameters: { 'limits/memory': 1 } })).status).toBe('memory-limit');
});

test('a start solution is the first incumbent', async () => {
  const seen = [];
  const result = await solve(tinyModel, {
    threads: 1,
    start: { chairs: 1 },
    onIncumbent: ({ values }) => seen.push(values),
  });
  expect(seen[0]).toEqual({ chairs: 1, tables: 0 });
  expect(result.objective).toBe(23);
});

test('an optimal start solution is returned, though nothing better is found', async () => {
  const model = marketSplit(2, 16, 2, 9);
  const { values } = await solve(toLp(model));
  const result = await solve(toLp(model), { start: values });
  expect([result.status, evaluate(model, result.values)]).toEqual(['optimal', bruteForce(model)]);
});

test('an infeasible start solution gives a warning and is not used', async () => {
  const result = await solve(tinyModel, { start: { chairs: 50, tables: 50 } });
  expect(result).toMatchObject({ objective: 23, warnings: [expect.stringContaining('start solution is infeasible')] });
});

test('an exception in a callback ends the job and reaches the caller', async () => {
  const onIncumbent = () => {
    throw new Error('mine');
  };
  await expect(solve(endlessModel(), { onIncumbent })).rejects.toThrow('mine');
});

test('the time limit holds while no agent comes', async () => {
  const result = await solve(tinyModel, { threads: 1, listen: 0, token: 'secret', waitAgents: 1, timeLimit: 0.2 });
  expect(result).toMatchObject({ status: 'time-limit', warnings: [expect.stringContaining('waiting for agents')] });
});

test('the time limit holds while a model is still being read', async () => {
  const pipe = scratch()('slow.lp');
  execFileSync('mkfifo', [pipe]);
  const result = await solve(pipe, { timeLimit: 0.1 });
  await writeFile(pipe, tinyModel.text);
  expect(result).toMatchObject({ status: 'time-limit', warnings: [expect.stringContaining('still being read')] });
});
