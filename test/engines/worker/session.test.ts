import { expect, onTestFinished, test } from 'vitest';
import { loadAddon } from '../../../src/engines/addon/addon.js';
import { Session } from '../../../src/engines/worker/session.js';

const TEXT = 'Minimize\n cost: x\nSubject To\n c: x >= 1\nGeneral\n x\nEnd\n';

test("a solution that one task of SCIP finds is there for the worker's other tasks, and a worse one does not replace it", () => {
  const addon = loadAddon();
  const solver = new addon.Solver('model');
  onTestFinished(() => solver.free());
  const models = [{ name: 'model', format: 'lp', bytes: Buffer.from(TEXT) }];
  const spec = { models, parameters: {}, settings: [], cutoff: null, start: null, share: true, trace: false };
  const session = new Session({ addon, inbox: new addon.Inbox(), post: () => undefined }, solver, 1, spec);
  session.confirm(session.read(0, null), 2, Float64Array.of(2));
  session.learn({ model: 0, value: 3, objective: 3, values: Float64Array.of(3) });
  expect(session.known).toMatchObject({ value: 2, values: Float64Array.of(2) });
  return session.close();
});
