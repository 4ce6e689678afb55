import { gzipSync } from 'node:zlib';
import { beforeAll, expect, test } from 'vitest';
import { connect } from '../../../src/api/client/index.js';
import { endlessModel } from '../../support/models.js';
import { eventually, smallModel, TestService, TOKEN } from './support.js';

const MIB = 2 ** 20;
const service = new TestService();
beforeAll(async () => {
  await service.start('--max-body', '2', '--max-model', '3', '--max-queue', '3', '--keep-jobs', '3');
});

const padding = (mib: number): string => `\\ ${'-'.repeat(61)}\n`.repeat((mib * MIB) / 64);

/** A model that stays large however the input layer tidies it. */
function widened(model: string): string {
  const rows = Array.from({ length: 7500 }, (_, i) => ` r${i}: unused${i}${'x'.repeat(200)} <= 1\n`);
  return model.replace(/Subject To\n/i, (section) => section + rows.join(''));
}

test.each([
  ['a body', '?format=lp', () => padding(2.5) + smallModel(), /limit of 2097152 bytes/],
  ['a body of unknown length', '?format=lp', () => new Blob([padding(2), smallModel()]).stream(), /limit of 2097152/],
  ['a model when decompressed', '?format=lp', () => gzipSync(padding(4) + smallModel()), /large|limit/],
  ['a document when decompressed', '', () => gzipSync(`{"models":[${' '.repeat(4 * MIB)}]}`), /decompressed/],
])('%s may be too large', async (_, query, body, error) => {
  const response = await service.request(`/jobs${query}`, {
    method: 'POST',
    body: body(),
    duplex: 'half',
  } as RequestInit);
  expect([response.status, await response.json()]).toEqual([413, { error: expect.stringMatching(error) }]);
});

test('the limit holds for the subproblems of a job together', async () => {
  const model = { text: widened(smallModel()), format: 'lp' } as const;
  await expect(connect(service.url, { token: TOKEN }).solve([model, model])).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(/limit of 3145728 bytes/),
  });
});

test('a large job waits on disk for memory, and small ones pass it', async () => {
  const first = await service.submit(widened(endlessModel().text));
  const second = await service.submit(widened(smallModel(1)));
  await service.underWay(first);
  expect((await service.finished(await service.submit(smallModel(2)))).objective).toBe(15);
  const third = await service.submit(widened(smallModel(3)));
  expect(await service.api.cancel(third)).toMatchObject({ state: 'cancelled', started: null });
  expect((await service.job(second)).state).toBe('queued');
  await service.api.cancel(first);
  expect((await service.finished(second)).objective).toBe(14);
});

test('a full queue answers 429, and the client waits for room', async () => {
  const post = () => service.request('/jobs?format=lp', { method: 'POST', body: endlessModel().text });
  const responses = await Promise.all([post(), post(), post(), post(), post()]);
  expect(responses.map(({ status }) => status).sort()).toEqual([202, 202, 202, 429, 429]);
  expect(responses.find(({ status }) => status === 429)?.headers.get('retry-after')).toBe('1');

  const model = { text: smallModel(), format: 'lp' } as const;
  await expect(connect(service.url, { token: TOKEN, retryFor: 0 }).solve(model)).rejects.toMatchObject({ status: 429 });
  const patient = connect(service.url, { token: TOKEN }).solve(model);
  await eventually(() => expect(service.stderr.match(/"status":429/g)?.length).toBeGreaterThan(3));
  await Promise.all(
    responses.filter(({ ok }) => ok).map(async (response) => service.api.cancel((await response.json()).id)),
  );
  expect((await patient).objective).toBe(13);
});

test('only the jobs that finished last are kept', async () => {
  const ids: string[] = [];
  for (let n = 0; n < 4; n++) ids.unshift((await service.finished(await service.submit(smallModel(n)))).id);
  expect((await service.api.jobs(100)).map(({ id }) => id)).toEqual(ids.slice(0, 3));
});
