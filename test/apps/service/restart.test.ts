import { cpSync, existsSync, readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { connect } from '../../../src/api/client/index.js';
import { packagePath } from '../../../src/core/package-path.js';
import { childAgentsOf } from '../../cluster/network/processes.js';
import { endlessModel } from '../../support/models.js';
import { eventually, smallModel, TestService, TOKEN } from './support.js';

const file = (service: TestService, id: string, kind: string): string => join(service.data, 'jobs', `${id}.${kind}`);

test('kill -9 loses no accepted job, and a client carries on through it', async () => {
  const service = await new TestService().start('--checkpoint-every', '0.3');
  const done = await service.finished(await service.submit(smallModel()));
  const records: number[] = [];
  const solving = connect(service.url, { token: TOKEN }).solve(
    { text: endlessModel().text, name: 'long.lp' },
    { timeLimit: 4, onIncumbent: ({ objective }) => records.push(objective) },
  );
  const id = await eventually(async () => (await service.api.jobs(9)).find(({ name }) => name === 'long.lp')!.id);
  const saved = await eventually(() => {
    expect(existsSync(file(service, id, 'checkpoint'))).toBe(true);
    const progress = JSON.parse(readFileSync(file(service, id, 'progress'), 'utf8'));
    expect(progress.incumbent).not.toBeNull();
    return progress;
  });
  const accepted = await Promise.all([1, 2, 3, 4, 5, 6].map((n) => service.submit(smallModel(n))));
  await service.stop('SIGKILL');

  await service.start();
  expect(await service.job(done.id)).toEqual(done);
  const jobs = await Promise.all(accepted.map((id) => service.finished(id)));
  expect(jobs.map(({ objective }) => objective)).toEqual([14, 15, 16, 17, 18, 19]);
  const result = await solving;
  expect(result).toMatchObject({ status: 'time-limit', objective: records.at(-1), warnings: [] });
  expect(result.objective).toBeLessThanOrEqual(saved.incumbent.objective);
  expect((await service.job(id)).started).toBe(saved.started);
});

test('SIGTERM checkpoints a job, which resumes; a damaged checkpoint restarts it with its solution', async () => {
  const service = await new TestService().start();
  const id = await service.submit(endlessModel().text, 'format=lp&timeLimit=1000');
  const nodes = await eventually(async () => {
    const { progress } = await service.job(id);
    expect(progress?.nodes).toBeGreaterThan(2000);
    return progress!.nodes;
  });
  const { objective } = await service.job(id);
  expect(await service.stop('SIGTERM')).toBe(0);

  await service.start('--threads', '1');
  expect((await service.underWay(id)).progress?.nodes).toBeGreaterThanOrEqual(nodes);
  expect(await service.stop('SIGTERM')).toBe(0);

  truncateSync(file(service, id, 'checkpoint'), 40);
  // Nearly all of the time limit is used up, so the job ends only if it remembers that.
  const progress = JSON.parse(readFileSync(file(service, id, 'progress'), 'utf8'));
  expect(progress.seconds).toBeGreaterThan(0);
  writeFileSync(file(service, id, 'progress'), JSON.stringify({ ...progress, seconds: 999.9 }));
  await service.start();
  const { state, result } = await service.finished(id);
  expect([state, result?.status]).toEqual(['done', 'time-limit']);
  expect(result?.warnings).toEqual([expect.stringMatching(/search began again/)]);
  expect(result?.seconds).toBeGreaterThan(999.9);
  expect(result?.objective).toBeLessThanOrEqual(objective!);
});

test('a job outlives its solver process', async () => {
  const service = await new TestService().start();
  const id = await service.submit(endlessModel().text);
  const { objective } = await service.underWay(id);
  const solvers = childAgentsOf(service.process.pid!);
  expect(solvers).toHaveLength(1);
  process.kill(solvers[0]!, 'SIGKILL');

  expect((await service.finished(await service.submit(smallModel()))).objective).toBe(13);
  const nodes = (await service.job(id)).progress!.nodes;
  await eventually(async () => expect((await service.job(id)).progress?.nodes).toBeGreaterThan(nodes));
  const job = await service.api.cancel(id);
  expect(job.state).toBe('cancelled');
  expect(job.objective).toBeLessThanOrEqual(objective!);
});

test('a folder in version 1 opens: damage is set aside, old jobs go, and a second service is refused', async () => {
  const service = new TestService();
  cpSync(packagePath('test', 'apps', 'service', 'data-v1'), service.data, { recursive: true });
  const [done, open, cut, garbage] = ['a', 'b', 'c', 'd'].map((digit) => digit.repeat(24)) as [
    string,
    string,
    string,
    string,
  ];
  writeFileSync(
    file(service, cut, 'job'),
    readFileSync(file(service, open, 'job'), 'utf8')
      .replace(open, cut)
      .slice(0, -20),
  );
  writeFileSync(file(service, garbage, 'job'), 'garbage');
  writeFileSync(file(service, garbage, 'job.tmp'), 'half written');

  await service.start('--keep-days', '100000');
  expect(await service.job(done)).toMatchObject({ state: 'done', result: { objective: 13, values: { a: 2 } } });
  const resumed = await service.finished(open);
  expect(resumed).toMatchObject({ status: 'optimal', objective: 20, started: '2025-01-01T12:00:01.000Z' });
  expect(resumed.result?.seconds).toBeGreaterThan(42);
  expect((await service.finished(cut)).error?.message).toMatch(/damaged/);
  await expect(new TestService(service.data).start()).rejects.toThrow(/exit code 2: .*another dscip service is using/);

  await service.stop('SIGTERM');
  await service.start('--keep-days', '1');
  expect(readdirSync(join(service.data, 'jobs')).sort()).toEqual([`${open}.job`, `${cut}.job`, `${garbage}.damaged`]);
});

test('a folder from a later version is refused and left as it is', async () => {
  const service = new TestService();
  cpSync(packagePath('test', 'apps', 'service', 'data-v1'), service.data, { recursive: true });
  const later = file(service, 'e'.repeat(24), 'job');
  writeFileSync(later, '{"version":2}\n');
  await expect(service.start()).rejects.toThrow(/exit code 2: .*stored in version 2/);
  expect(readFileSync(later, 'utf8')).toBe('{"version":2}\n');
});
