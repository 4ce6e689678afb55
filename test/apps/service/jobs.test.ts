import { execFile, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { beforeAll, expect, test } from 'vitest';
import type { JobEvent } from '../../../src/api/client/protocol.js';
import { jobDetails } from '../../../src/apps/service/schemas.js';
import { endlessModel } from '../../support/models.js';
import { eventually, scratchFolder, smallModel, TestService, TOKEN } from './support.js';

const service = new TestService();
beforeAll(async () => void (await service.start()));

async function post(
  query: string,
  body: BodyInit,
  headers = {},
): Promise<{ status: number; id: string; error: string }> {
  const response = await service.request(`/jobs${query}`, { method: 'POST', body, headers });
  return { status: response.status, ...(await response.json()) };
}

test.skipIf(spawnSync('curl', ['-V']).error)('plain curl submits a model', async () => {
  const file = join(scratchFolder(), 'model.lp.gz');
  writeFileSync(file, gzipSync(smallModel()));
  const flags = ['-sSf', '--noproxy', '*', '-H', `Authorization: Bearer ${TOKEN}`, '--data-binary', `@${file}`];
  const { stdout } = await promisify(execFile)('curl', [...flags, `${service.url}/jobs?format=lp`]);
  const { id } = JSON.parse(stdout);
  await service.finished(id);
  const job = await service.job(id);
  expect(job).toMatchObject({
    id,
    state: 'done',
    result: { status: 'optimal', objective: 13, values: { a: 2, c: 1 } },
  });
  expect(jobDetails.strict().parse(job)).toEqual(job);
  expect(await (await service.request(`/jobs/${id}/solution`)).text()).toMatch(/objective value: +13\n(.*\n)*a +2\b/);
  expect(readdirSync(join(service.data, 'jobs')).filter((name) => name.startsWith(id))).toEqual([`${id}.job`]);
});

test.each(['application/json', 'text/plain', 'nonsense', undefined])('a model may be sent as %s', async (type) => {
  const { status, id } = await post('?format=lp', Buffer.from(smallModel(1)), type ? { 'content-type': type } : {});
  expect(status).toBe(202);
  expect((await service.finished(id)).objective).toBe(14);
});

test('the query carries options, in either spelling', async () => {
  const id = await service.submit(
    smallModel(),
    'name=a.lp&cutoff=20&time-limit=60&maxWorkers=1&set=lp/presolving=false',
  );
  expect(await service.finished(id)).toMatchObject({ name: 'a.lp', state: 'done', status: 'cutoff' });
});

test('a gzipped job document holds subproblems', async () => {
  const models = [
    { name: 'left.lp', text: smallModel(2) },
    { format: 'lp', base64: gzipSync(smallModel(5)).toString('base64') },
  ];
  const { id } = await post('', gzipSync(JSON.stringify({ models })), { 'content-encoding': 'gzip' });
  expect(await service.finished(id)).toMatchObject({ name: 'left.lp and 1 more', status: 'optimal', objective: 18 });
});

const document = (options: object): string =>
  JSON.stringify({ models: [{ format: 'lp', text: smallModel() }], options });

test.each(['utf8', 'utf16le'] as const)('a job document may be %s with a byte-order mark', async (encoding) => {
  const { id } = await post('', Buffer.from(`\ufeff${document({})}`, encoding));
  expect((await service.finished(id)).objective).toBe(13);
});

test.each([
  ['', smallModel(), /format=lp/],
  ['?format=lp', '', /no body/],
  ['?format=zpl', smallModel(), /format: expected one of/],
  ['?format=lp&timeLimit=soon', smallModel(), /timeLimit: expected a number/],
  ['?format=lp&timeLimit=-1', smallModel(), /timeLimit/],
  ['?format=lp&gap=1&gap=2', smallModel(), /gap is given twice/],
  ['?format=lp&checkpoint=file', smallModel(), /unknown option checkpoint/],
  ['?format=lp&start=file.sol', smallModel(), /unknown option start/],
  ['', '{"models":', /not valid JSON/],
  ['', '{"models":["model.lp"]}', /models.0: expected object/],
  ['', document({ start: 'file.sol' }), /options.start: expected an object/],
  ['', document({ settings: ['file.set'] }), /options.settings.0: expected an object/],
  ['', document({ resume: 'file' }), /unknown option resume/],
])('a bad request is refused with its cause: %#', async (query, body, error) => {
  expect(await post(query, body)).toEqual({ status: 400, error: expect.stringMatching(error) });
});

test('a parameter that names a file fails the job and writes nothing', async () => {
  const file = join(scratchFolder(), 'tree.vbc');
  const { status, id, error } = await post(`?format=lp&set=visual/vbcfilename=${file}`, smallModel());
  expect(status === 202 ? (await service.finished(id)).error?.message : error).toMatch(/visual\/vbcfilename/);
  expect(existsSync(file)).toBe(false);
});

test('the same idempotency key gives the same job', async () => {
  const send = (key: string) => post('?format=lp', smallModel(), { 'idempotency-key': key });
  const [first, second, other] = await Promise.all([send('one'), send('one'), send('two')]);
  await service.finished(first.id);
  expect([second.id, (await send('one')).id]).toEqual([first.id, first.id]);
  expect(other.id).not.toBe(first.id);
});

test('long jobs stream events, let a small job through, and keep their best solution when cancelled', async () => {
  const ids = await Promise.all([1, 2, 3].map(() => service.submit(endlessModel().text)));
  const events: JobEvent[] = [];
  const watching = service.api.watch(ids[0]!, { incumbents: true }, (event) => events.push(event));
  const running = await service.underWay(ids[0]!);
  await eventually(() =>
    expect(events.map((event) => event.type)).toEqual(expect.arrayContaining(['progress', 'incumbent'])),
  );
  expect((await service.finished(await service.submit(smallModel(3)))).objective).toBe(16);
  expect(await (await service.request(`/jobs/${ids[0]}/solution`)).text()).toMatch(/objective value/);

  const [cancelled] = await Promise.all(ids.map((id) => service.api.cancel(id)));
  expect(cancelled).toMatchObject({
    state: 'cancelled',
    result: { status: 'interrupted', values: expect.any(Object) },
  });
  expect(cancelled!.result!.objective).toBeLessThanOrEqual(running.objective!);
  expect(await watching).toEqual(cancelled);
  expect(await service.api.cancel(ids[0]!)).toEqual(cancelled);
  const listed = await (await service.request('/jobs?state=cancelled&limit=2')).json();
  expect(listed).toMatchObject([{ state: 'cancelled' }, { state: 'cancelled' }]);

  await service.request(`/jobs/${ids[0]}?remove=true`, { method: 'DELETE' });
  expect((await service.request(`/jobs/${ids[0]}`)).status).toBe(404);
  expect(readdirSync(join(service.data, 'jobs')).filter((name) => name.startsWith(ids[0]!))).toEqual([]);
});

test('every described route but the health check needs the token', async () => {
  const { paths } = await (await service.request('/openapi.json')).json();
  expect(Object.keys(paths['/jobs'].post.requestBody.content)).toEqual([
    'application/octet-stream',
    'application/json',
  ]);
  const routes = Object.keys(paths).flatMap((path) =>
    Object.keys(paths[path]).map((method) => [method, path] as const),
  );
  expect(routes.length).toBe(10);
  for (const [method, path] of routes) {
    for (const headers of [{}, { authorization: 'Bearer wrong' }]) {
      const { status } = await fetch(service.url + path, { method: method.toUpperCase(), headers });
      expect([method, path, status]).toEqual([method, path, path === '/healthz' ? 200 : 401]);
    }
  }
});

test('metrics and logs tell of a job, and never of the token', async () => {
  const count = async (): Promise<number> => {
    const metrics = await (await service.request('/metrics')).text();
    expect(metrics).toMatch(/^dscip_workers\{host=".+",state="idle"\} \d/m);
    return Number(/^dscip_jobs_finished_total\{state="failed"\} (\d+)/m.exec(metrics)?.[1] ?? 0);
  };
  const before = await count();
  const { id, error } = await service.finished(await service.submit(smallModel(), 'format=lp&set=no/such=1'));
  expect(error).toEqual({ kind: 'input', message: expect.stringContaining('no/such') });
  expect(await count()).toBe(before + 1);
  await eventually(() => {
    const lines = service.stderr.trimEnd().split('\n');
    expect(lines.map((line) => JSON.parse(line))).toContainEqual(expect.objectContaining({ job: id, state: 'failed' }));
  });
  expect(service.stdout + service.stderr).not.toContain(TOKEN);
});
