import { beforeAll, expect, test } from 'vitest';
import { connect, Model } from '../../../src/entry/client.js';
import { TestService, TOKEN } from '../../apps/service/support.js';
import { endlessModel, tinyModel } from '../../support/models.js';

const service = new TestService();
let client;

beforeAll(async () => {
  client = connect((await service.start()).url, { token: TOKEN });
});

test('a built model has its duals and its conflict through the client', async () => {
  const model = new Model();
  const x = model.addVariable('two words', { type: 'integer', upper: 9 });
  const y = model.addVariable('y');
  const gone = model.addConstraint([x], { upper: 1 });
  const room = model.addConstraint([x, [2, y]], { upper: 11 });
  gone.remove();
  model.maximize([
    [3, x],
    [4, y],
  ]);
  const result = await client.solve(model, { duals: true });
  expect([result.objective, room.dual(result), x.reducedCost(result)]).toEqual([31, 2, 1]);

  model.addConstraint([y], { lower: 6, name: 'least y' });
  expect(await client.solve(model, { explain: true })).toMatchObject({
    warnings: [],
    conflict: { constraints: ['R1', 'least y'], bounds: [{ variable: 'two words', side: 'lower' }], minimal: true },
    explanation: ['R1: two words + 2 y <= 11', 'least y: y >= 6', 'two words >= 0'],
  });
});

test('a query asks for the K best, and the stored job keeps them', async () => {
  const id = await service.submit(tinyModel.text, 'format=lp&solutions=3');
  await service.finished(id);
  expect((await service.job(id)).result.solutions.map(({ objective }) => objective)).toEqual([23, 21, 20]);
});

test('a node limit ends a job, and the client writes its log', async () => {
  const lines = [];
  const { status } = await client.solve(endlessModel(), { nodeLimit: 100, onLog: (line) => lines.push(line) });
  expect([status, lines.at(-1)]).toEqual(['node-limit', expect.stringMatching(/^Ended as node-limit/)]);
});

test("the client's errors have codes", async () => {
  const codeOf = (call) => call.catch(({ code }) => code);
  expect(await codeOf(client.solve(tinyModel, { lazy: () => [] }))).toBe('ERR_DSCIP_INPUT');
  const stranger = connect(service.url, { token: 'another token' });
  expect(await codeOf(stranger.solve(tinyModel))).toBe('ERR_DSCIP_SERVICE');
  await stranger.close();
  expect(await codeOf(stranger.solve(tinyModel))).toBe('ERR_DSCIP_POOL_CLOSED');
});
