import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Coordinator } from '../../../src/search/coordinator/coordinator.js';
import { Crew } from '../../../src/search/coordinator/crew.js';
import { Ranking } from '../../../src/search/coordinator/portfolio/ranking.js';
import { Rota } from '../../../src/search/coordinator/portfolio/rota.js';
import { divideCores } from '../../../src/search/coordinator/portfolio/shares.js';
import { TreePolicy } from '../../../src/search/coordinator/tree.js';

/** Worker 0 runs SCIP as task 1, and worker 1 HiGHS as task 2. */
function portfolio() {
  const world = { time: 0, verdicts: [], commands: [] };
  const spec = { models: [{ name: 'model' }], parameters: {}, settings: [], cutoff: null, start: null, share: true };
  const plan = { strategy: 'auto', portfolio: true, solvers: ['scip', 'highs'], seed: 0, gap: 0, absoluteGap: 0 };
  const coordinator = new Coordinator(
    { job: 1, spec, plan, resume: null, now: () => world.time },
    {
      send: (worker, command) => world.commands.push({ worker, ...command }),
      event: (event) => event.type === 'verdict' && world.verdicts.push(event.verdict),
    },
  );
  const say = (worker, report) =>
    coordinator.receive(worker, { job: 1, limit: Infinity, nodes: 9, busy: 1, ...report });
  for (const worker of [0, 1]) {
    coordinator.addWorker(worker, 'host');
    say(worker, { type: 'loaded', model: 0, sense: 1, warnings: [] });
    say(worker, { type: 'names', model: 0, names: ['x'] });
  }
  const find = (worker, value) =>
    say(worker, { type: 'incumbent', solution: { model: 0, value, objective: value, values: Float64Array.of(value) } });
  return { world, coordinator, say, find };
}

test.each([
  ['optimal', 7],
  ['infeasible', Infinity],
])('a claim of %s that a checked solution contradicts is not believed', (_, limit) => {
  const { world, coordinator, say, find } = portfolio();
  say(0, { type: 'progress', task: 1, bound: 2, open: 0, done: 0 });
  find(0, 5);
  say(1, { type: 'ended', task: 2, outcome: 'closed', bound: limit, limit });
  expect([world.verdicts, coordinator.bound()]).toEqual([[], 2]);
  say(0, { type: 'ended', task: 1, outcome: 'closed', bound: 5, limit: 5 });
  expect(world.verdicts).toEqual([{ type: 'proven' }]);
});

test('nor is one that a solution contradicts while the job waits for its last one', () => {
  const { world, coordinator, say, find } = portfolio();
  say(1, { type: 'ended', task: 2, outcome: 'closed', bound: 7, limit: 7 });
  find(0, 5);
  for (const worker of [0, 1]) say(worker, { type: 'left' });
  expect([world.verdicts, coordinator.state().open]).toEqual([
    [{ type: 'unsettled', rejected: true }],
    { type: 'everything' },
  ]);
});

test('a bound that a later solution contradicts is withdrawn', () => {
  const { coordinator, say, find } = portfolio();
  say(0, { type: 'progress', task: 1, bound: 2, open: 0, done: 0 });
  say(1, { type: 'progress', task: 2, bound: 6, open: 0, done: 0 });
  expect(coordinator.bound()).toBe(6);
  find(0, 5);
  expect(coordinator.bound()).toBe(2);
});

test('nothing that an improving worker says can bound or close the search', () => {
  const { world, coordinator, say, find } = portfolio();
  find(0, 5);
  const improver = () => world.commands.find(({ type }) => type === 'improve')?.worker;
  for (; improver() === undefined && world.time < 60_000; world.time += 50) {
    say(1, { type: 'progress', task: 2, bound: 1, open: 0, done: 0 });
  }
  // Tasks 1 and 2 are the two provers.
  for (let task = 3; task < 10; task++) {
    say(improver(), { type: 'progress', task, bound: 5, limit: 5, open: 0, done: 0 });
    say(improver(), { type: 'ended', task, outcome: 'closed', bound: 5, limit: 5 });
  }
  expect([improver() !== undefined, world.verdicts, coordinator.bound()]).toEqual([true, [], 1]);
});

test('cores follow the line whose bound rises, and the other still gets turns', () => {
  const { world, coordinator, say } = portfolio();
  const served = { scip: 0, highs: 0 };
  const running = [];
  const kinds = new Map();
  for (let read = 0; world.time < 60_000; world.time += 50) {
    for (const command of world.commands.slice(read)) {
      const { worker, type, task } = command;
      if (type === 'solve' || type === 'explore') kinds.set(task, command.variant?.solver ?? 'scip');
      if (['solve', 'explore', 'resume'].includes(type)) running[worker] = task;
      if (type === 'share') say(worker, { type: 'snapshot', task, bytes: new Uint8Array(1) });
      const node = {
        sides: new Int32Array(),
        values: new Float64Array(),
        bound: Math.log(served.scip + 1),
        estimate: 0,
      };
      if (type === 'give') say(worker, { type: 'nodes', task, nodes: [node], pseudocosts: null });
      read++;
    }
    running.forEach((task, worker) => {
      const engine = kinds.get(task);
      served[engine] += 50;
      say(worker, { type: 'progress', task, bound: engine === 'scip' ? Math.log(served.scip) : 0, open: 9, done: 0 });
    });
    coordinator.tick();
  }
  expect(served.scip).toBeGreaterThan(3 * served.highs);
  expect(served.highs).toBeGreaterThan(0.1 * served.scip);
});

test('a worker that leaves a large tree hands back its nodes, and one that leaves a small tree keeps them', () => {
  const sent = [];
  const crew = new Crew(1, { send: (_, { type }) => sent.push(type), event: () => undefined }, () => 0);
  const members = [0, 1, 2].map((id) => crew.add(id, 'host'));
  const nodeAt = (bound) => ({ sides: new Int32Array(), values: new Float64Array(), bound, estimate: bound });
  const tree = new TreePolicy({ crew, records: { limit: Infinity } }, {}, [1, 2, 3].map(nodeAt), -Infinity);
  tree.dispatch();
  const [{ task }, other] = members;
  expect([tree.recall(task), tree.recall(other.task)]).toEqual([true, false]);

  tree.report(task, { type: 'frontier', nodes: [1.5, 1.75].map(nodeAt) });
  expect(sent.slice(-2)).toEqual(['survey', 'stop']);
  tree.end(task, 'stopped');
  expect([tree.bound(), tree.open().nodes.map(({ bound }) => bound)]).toEqual([1.5, [1.75, 1.5, 2, 3]]);
});

test('a young line does not take the workers of a tree that is far ahead of it', () => {
  const lineOf = (served, bound, risePerDoubling, more) => ({
    ...{ served, rootTime: 100, members: new Set([0]), share: 1, tree: null, variant: { solver: 'scip' } },
    ...{ course: { served, bound, risePerDoubling, done: 0 }, ...more },
  });
  for (const closeBehind of [false, true]) {
    const tree = lineOf(60_000, 50, 1, { tree: {} });
    const young = lineOf(300, 40, 20, { hasReached: () => closeBehind });
    const ranking = new Ranking();
    ranking.update([tree, young], 100);
    expect(ranking.leaderOf('scip')).toBe(closeBehind ? young : tree);
  }
});

test('dividing cores keeps every cap, and leaves none unused that a line could use', () => {
  const claim = fc.record({
    weight: fc.double({ min: 1e-6, max: 10, noNaN: true }),
    most: fc.integer({ min: 1, max: 8 }),
  });
  const property = fc.property(fc.integer({ min: 1, max: 32 }), fc.array(claim, { minLength: 1 }), (cores, claims) => {
    const shares = divideCores(cores, claims);
    shares.forEach((share, at) => expect(share).toBeLessThanOrEqual(claims[at].most));
    const usable = Math.min(
      cores,
      claims.reduce((sum, { most }) => sum + most, 0),
    );
    expect(shares.reduce((sum, share) => sum + share)).toBeCloseTo(usable, 5);
  });
  fc.assert(property, { seed: 1 });
});

test('a line starts on the worker that the other lines need least', () => {
  const members = [0, 1].map((id) => ({ id, closed: false, releasedAt: null, task: null }));
  const lineAt = (home, share, credit, fading) => ({
    ...{ home, share, credit, fading, members: new Set() },
    takes: (member) => home === 'any' || home === member,
    awaits: () => false,
    recalls: () => false,
  });
  const rota = new Rota({ members: new Map(members.entries()), now: () => 0, pause: () => undefined });
  const [leader, sprinter] = [lineAt(members[0], 0.6, -100, false), lineAt(members[1], 0.6, 10, true)];
  const newcomer = lineAt('any', 0.6, 100, false);
  rota.move(members[0], leader);
  rota.move(members[1], sprinter);
  // The leader's worker is the one to spare, but the two would then have one core between them for good.
  rota.rearrange([leader, sprinter, newcomer]);
  expect([...newcomer.members]).toEqual([]);
  sprinter.credit = -10;
  rota.rearrange([leader, sprinter, newcomer]);
  expect([...newcomer.members]).toEqual([members[1]]);
});
