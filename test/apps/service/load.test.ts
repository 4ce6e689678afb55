import { expect, onTestFinished, test, vi } from 'vitest';
import { connect } from '../../../src/api/client/index.js';
import { startService } from '../../../src/apps/service/service.js';
import { convert } from '../../../src/model/input/convert.js';
import { solve } from '../../../src/entry/index.js';
import { endlessModel, lp } from '../../support/models.js';
import { eventually, scratchFolder, smallModel, TestService, TOKEN } from './support.js';

vi.mock('../../../src/model/input/convert.js', { spy: true });

test('under overload most jobs stay queued, a small one passes, and a clock starts with its first worker', async () => {
  const service = await new TestService().start();
  const post = (count: number, timeLimit: number) =>
    Promise.all(Array.from({ length: count }, () => service.submit(endlessModel().text, `timeLimit=${timeLimit}`)));
  const long = await post(60, 600);
  const inState = async (state: string) => (await (await service.request(`/jobs?state=${state}`)).json()).length;
  await eventually(async () => expect(await inState('running')).toBeGreaterThanOrEqual(2));
  expect((await service.finished(await service.submit(smallModel()))).objective).toBe(13);
  expect(await inState('queued')).toBeGreaterThan(52);
  await Promise.all(long.map((id) => service.request(`/jobs/${id}`, { method: 'DELETE' })));

  for (const id of await post(8, 0.2)) {
    const { result } = await service.finished(id);
    expect(result.status).toBe('time-limit');
    expect(result.workers[0].tasks).toBeGreaterThan(0);
  }
});

test('--max-time-limit ends a job that has no limit or a longer one', async () => {
  const service = await new TestService().start('--max-time-limit', '0.2');
  const run = async (query: string) =>
    (await service.finished(await service.submit(endlessModel().text, query))).result;
  expect(await run('format=lp')).toMatchObject({ status: 'time-limit', warnings: [] });
  for (const query of ['timeLimit=9999', 'set=limits/time=9999']) {
    expect(await run(query)).toMatchObject({ status: 'time-limit', warnings: [expect.stringContaining('lowered')] });
  }
});

test('--max-memory ends a job whatever it asks for', async () => {
  const service = await new TestService().start('--max-memory', '1');
  for (const query of ['format=lp', 'set=limits/memory=99999']) {
    expect((await service.finished(await service.submit(endlessModel().text, query))).status).toBe('memory-limit');
  }
  await expect(service.submit(smallModel(), 'solver=cbc')).rejects.toThrow("limits a job's memory");
});

test('a stored result has all that the library returns, after a restart too', async () => {
  const service = await new TestService().start('--threads', '1');
  const questions = [
    [lp(smallModel()), { duals: true }, 'duals'],
    [lp(smallModel().replace('<= 5', '<= -1')), { explain: true }, 'conflict'],
    [endlessModel(), { nodeLimit: 1 }, 'status'],
  ];
  const ids = [];
  for (const [{ text }, options] of questions) ids.push(await service.submit(text, `${new URLSearchParams(options)}`));
  await Promise.all(ids.map((id) => service.finished(id)));
  await service.stop('SIGTERM');
  await service.start();
  for (const [at, [model, options, field]] of questions.entries()) {
    const [{ result }, local] = [await service.job(ids[at]), await solve(model, { ...options, threads: 1 })];
    expect(local[field]).toBeDefined();
    expect(result[field]).toEqual(JSON.parse(JSON.stringify(local[field])));
    expect(Object.keys(result).sort()).toEqual(Object.keys(local).sort());
    expect(Object.keys(result.workers[0]).sort()).toEqual(Object.keys(local.workers[0]).sort());
  }
});

test('a model is prepared once, and splitVars takes a name with a comma', async () => {
  const service = await startService({
    http: { host: '127.0.0.1', port: 0 },
    threads: 1,
    data: scratchFolder(),
    token: TOKEN,
    logLevel: 'silent',
    checkpointEvery: 30,
    ...Object.fromEntries(
      ['maxBodyBytes', 'maxModelBytes', 'maxQueue', 'keepDays', 'keepJobs'].map((name) => [name, 1e6]),
    ),
    maxTimeLimit: Infinity,
    maxMemory: Infinity,
  });
  onTestFinished(() => service.stop());
  vi.mocked(convert).mockClear();
  const text = smallModel().replaceAll(/\ba\b/g, 'x(1,2)');
  const result = await connect(service.url, { token: TOKEN }).solve({ text, format: 'lp' }, { splitVars: ['x(1,2)'] });
  expect(result.objective).toBe(13);
  expect(convert).toHaveBeenCalledTimes(1);
});
