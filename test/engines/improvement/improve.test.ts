import { expect, onTestFinished, test } from 'vitest';
import { startThreads } from '../../../src/cluster/link/threads.js';
import { locateAddon } from '../../../src/engines/addon/locate-addon.js';
import { eventually } from '../../cluster/network/fixtures.js';
import { endlessModel, nonlinearModel } from '../../support/models.js';

const variant = { solver: 'scip', profile: 'lean', shareable: false, settings: null, seed: 1, careful: false };
const subproblem = { model: 0, sides: new Int32Array(), values: new Float64Array() };

/** A real worker thread that has the job open, with the test in the coordinator's place. */
async function workerOn({ text, format }) {
  const reports = [];
  let link;
  const source = await startThreads(1, (made) => (link = made));
  source.hold(true);
  onTestFinished(() => source.close());
  link.listen({ report: (report) => reports.push(report), lost: (reason) => reports.push({ type: 'lost', reason }) });
  const send = (command) => link.send({ job: 1, ...command });
  const models = [{ name: 'model', format, bytes: Buffer.from(text) }];
  const spec = { models, parameters: {}, settings: [], cutoff: null, start: null, share: true, trace: false };
  send({ type: 'open', spec });
  const got = (type) => reports.filter((report) => report.type === type);
  const next = (type, count = 1) =>
    eventually(() => {
      expect(got(type).length).toBeGreaterThanOrEqual(count);
      return got(type)[count - 1];
    });
  return { send, got, next, reports };
}

test('a task of SCIP answers `relax` with its LP solution in the variables of the model', async () => {
  const { send, next } = await workerOn(endlessModel());
  send({ type: 'solve', task: 1, subproblem, variant });
  send({ type: 'relax', task: 1 });
  const { values, costs } = (await next('relaxation')).relaxation;
  const { names } = await next('names');
  const isFractional = (value, at) => names[at].startsWith('x') && value > 1e-6 && value < 1 - 1e-6;
  expect([values.length, costs.length, values.some(isFractional)]).toEqual([names.length, names.length, true]);
  expect(costs.filter((cost, at) => isFractional(values[at], at) && cost > 1e-6)).toHaveLength(0);
});

test('it does not answer on a nonlinear model, which improvement does not take', async () => {
  const { send, next, got } = await workerOn(nonlinearModel);
  send({ type: 'solve', task: 1, subproblem, variant });
  send({ type: 'relax', task: 1 });
  await next('ended');
  expect(got('relaxation')).toEqual([]);
});

for (const solver of ['scip', 'highs']) {
  test.runIf(solver === 'scip' || locateAddon('dscip_highs'))(
    `improvement with ${solver} finds ever better solutions, claims nothing, and gives way to a task`,
    async () => {
      const { send, next, got, reports } = await workerOn(endlessModel());
      send({ type: 'improve', variant: { ...variant, solver } });
      await next('incumbent', 2);
      send({ type: 'solve', task: 1, subproblem, variant });
      await next('progress');
      send({ type: 'pause', task: 1 });
      send({ type: 'improve', variant: { ...variant, solver } });
      send({ type: 'close' });
      await next('left');
      const values = got('record').map(({ value }) => value);
      expect(values).toEqual([...new Set(values)].sort((one, other) => other - one));
      expect(reports.filter((report) => 'bound' in report && report.task !== 1)).toEqual([]);
      expect([...got('failed'), ...got('lost')]).toEqual([]);
    },
  );
}
