import { expect, test } from 'vitest';
import { Coordinator } from '../../../src/search/coordinator/coordinator.js';

/** A race of workers 0 and 1, whose tasks are 1 and 2. Under `tree`, worker 0 has been asked for its snapshot. */
function race(strategy = 'race') {
  const verdicts = [];
  const spec = { models: [{ name: 'model' }], parameters: {}, settings: [], cutoff: null, start: null, share: true };
  const plan = { strategy, split: 0, solvers: ['scip'], seed: 0, gap: 0, absoluteGap: 0, careful: false };
  const coordinator = new Coordinator(
    { job: 1, spec, plan, resume: null, now: () => 0 },
    { send() {}, event: (event) => event.type === 'verdict' && verdicts.push(event.verdict) },
  );
  const say = (worker, report) => coordinator.receive(worker, { job: 1, ...report });
  for (const worker of [0, 1]) {
    coordinator.addWorker(worker, 'host');
    say(worker, { type: 'loaded', model: 0, sense: 1, warnings: [] });
    say(worker, { type: 'names', model: 0, names: ['x'] });
  }
  say(0, { type: 'progress', task: 1, bound: 1, limit: Infinity, nodes: 1, busy: 1, open: 2, done: 0 });
  // Worker 1 has pruned with a record of 5 that only worker 0 knows the solution of.
  say(1, { type: 'ended', task: 2, outcome: 'closed', bound: 5, limit: 5, nodes: 1, busy: 1 });
  return { coordinator, say, verdicts };
}

test('a proof waits for the solution that it pruned with', () => {
  const { say, verdicts } = race();
  expect(verdicts).toEqual([]);
  say(0, { type: 'incumbent', solution: { model: 0, value: 5, objective: 5, values: Float64Array.of(5) } });
  expect(verdicts).toEqual([{ type: 'proven' }]);
});

test('a snapshot that comes after the proof does not open the search again', () => {
  const { coordinator, say, verdicts } = race('tree');
  say(0, { type: 'snapshot', task: 1, bytes: new Uint8Array(1) });
  say(0, { type: 'incumbent', solution: { model: 0, value: 5, objective: 5, values: Float64Array.of(5) } });
  expect([verdicts, coordinator.bound()]).toEqual([[{ type: 'proven' }], 5]);
});

test('a proof that pruned with a false solution is none, and leaves nothing closed', () => {
  const { coordinator, say, verdicts } = race();
  say(0, { type: 'rejected', value: 5 });
  for (const worker of [0, 1]) say(worker, { type: 'left' });
  expect(verdicts).toEqual([{ type: 'unsettled', rejected: true }]);
  expect(coordinator.state().open).toEqual({ type: 'everything' });
});
