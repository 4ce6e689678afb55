import { beforeAll, expect, test } from 'vitest';
import { connect, InputError, Model, type Client, type Progress } from '../../../src/entry/client.js';
import { cliPath, scratch, startNode } from '../../support/cli.js';
import { endlessModel } from '../../support/models.js';
import { smallModel, TestService, TOKEN } from './support.js';

const service = new TestService();
const small = { text: smallModel(), format: 'lp' } as const;
const endless = endlessModel();
const env = { DSCIP_TOKEN: TOKEN };
let client: Client;

beforeAll(async () => {
  client = connect((await service.start()).url, { token: TOKEN });
});

const written = (name: string, text: string): string => scratch({ [name]: text })(name);

test('concurrent jobs each get their own answer and incumbent', async () => {
  const answers = Array.from({ length: 60 }, async (_, n) => {
    let incumbent: number | undefined;
    const onIncumbent = ({ objective }: { objective: number }) => (incumbent = objective);
    const { objective, values } = await client.solve({ text: smallModel(n), format: 'lp' }, { onIncumbent });
    expect([objective, incumbent, values?.d]).toEqual([13 + n, 13 + n, n]);
  });
  await Promise.all(answers);
});

test('a built model keeps its names', async () => {
  const model = new Model();
  const x = model.addVariable('__proto__', { type: 'integer', upper: 3 });
  const y = model.addVariable('two words', { upper: 1 });
  model.maximize([
    [2, x],
    [1, y],
  ]);
  const result = await client.solve(model, { start: Object.fromEntries([['__proto__', 1]]) });
  expect(result).toMatchObject({ objective: 7, warnings: [] });
  expect(Object.entries(result.values!).sort()).toEqual([
    ['__proto__', 3],
    ['two words', 1],
  ]);
});

test('local start and settings files travel as content', async () => {
  const model = written('model.lp', smallModel());
  const unknown = await client.solve(model, { start: written('start.sol', 'a 1\nstranger 1\n') }).then(
    ({ warnings }) => warnings.join(),
    (error: Error) => error.message,
  );
  expect(unknown).toMatch(/stranger/);
  await expect(client.solve(model, { settings: written('bad.set', 'no/such = 1\n') })).rejects.toThrow(/no\/such/);
});

test('an abort cancels the job and gives its best solution', async () => {
  const stop = new AbortController();
  let last: Progress | undefined;
  const onProgress = (progress: Progress): void => {
    last = progress;
    if (progress.objective !== null) stop.abort();
  };
  const result = await client.solve(endless, { signal: stop.signal, onProgress });
  expect(result).toMatchObject({ status: 'interrupted', values: expect.any(Object) });
  expect(result.objective).toBeLessThanOrEqual(last!.objective!);
  expect(await service.api.jobs(1)).toMatchObject([{ state: 'cancelled' }]);
  expect(await client.solve(endless, { signal: stop.signal })).toMatchObject({ status: 'interrupted', values: null });
});

test('a callback that throws rejects the call and cancels the job', async () => {
  const onProgress = (): never => {
    throw new Error('from the callback');
  };
  await expect(client.solve(endless, { onProgress })).rejects.toThrow('from the callback');
  expect(await service.api.jobs(1)).toMatchObject([{ state: 'cancelled' }]);
});

test.each([
  ['missing.lp', {}, /missing.lp/],
  [{ text: 'Maximize\n x +* y\nSubject To\n <= <=\nEnd\n', name: 'broken.lp' }, {}, /broken.lp/],
  [small, { gap: NaN }, /gap/],
  [small, { timelimit: 1 }, /timelimit/],
  [small, { checkpoint: 'file' }, /checkpoint works only in a local solve/],
  [small, { threads: 2 }, /maxWorkers/],
])('bad input is an InputError: %#', async (source, options, message) => {
  const error = await client.solve(source, options as object).catch((error: unknown) => error);
  expect(error).toBeInstanceOf(InputError);
  expect((error as Error).message).toMatch(message);
});

test('a wrong URL or token fails without retries', async () => {
  expect(() => connect('localhost:8470', { token: TOKEN })).toThrow(/must start with http/);
  await expect(connect(service.url, { token: 'wrong' }).solve(small)).rejects.toMatchObject({ status: 401 });
  const gone = await new TestService().start('--threads', '1');
  await gone.stop('SIGKILL');
  await expect(connect(gone.url, { token: TOKEN, retryFor: Infinity }).solve(small)).rejects.toThrow(/ECONNREFUSED/);
});

test.each(["await import('dscip/client')", "require('dscip/client')"])('%s needs no addon and exits', async (load) => {
  const script = `(async () => {
    const { connect } = ${load};
    console.log((await connect(process.argv[1]).solve(${JSON.stringify(small)})).objective);
  })()`;
  const { stdout } = await startNode(['--no-addons', '-e', script, service.url], { env }).ended;
  expect(stdout).toBe('13\n');
});

test('dscip solve --server prints the result', async () => {
  const args = ['--no-addons', cliPath, 'solve', written('a.lp', smallModel(4)), '--server', service.url, '--json'];
  const { stdout } = await startNode(args, { env }).ended;
  expect(JSON.parse(stdout)).toMatchObject({ status: 'optimal', objective: 17 });
});
