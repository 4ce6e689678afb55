import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { HIGHS_VERSION } from '../../../src/engines/addon/homes.js';
import { locateAddon } from '../../../src/engines/addon/locate-addon.js';
import {
  INTEGRALITY,
  loadHighsAddon,
  type Ending,
  type Problem,
  type Search,
} from '../../../src/engines/highs/addon.js';
import { denseProblem, dot, knapsack, marketSplit } from './problems.js';

const STOPPED = { status: 'stopped', bound: -Infinity, nodes: 0, values: null };
const until = (condition: () => boolean) => vi.waitUntil(condition, { timeout: 100_000, interval: 10 });

function start(problem: Problem, options = {}, onSolution = () => {}) {
  const heard = { solutions: [], standings: [], endings: [] };
  let search: Search;
  const ended = new Promise<Ending>((resolve) => {
    search = new (loadHighsAddon().Search)(
      problem,
      { mip_rel_gap: 0, ...options },
      {
        solution: (values) => (heard.solutions.push(values), onSolution()),
        standing: (standing) => heard.standings.push(standing),
        ended: (ending) => (heard.endings.push(ending), resolve(ending)),
      },
    );
  });
  onTestFinished(() => search.stop());
  return { search, ended, ...heard };
}

async function untilIdle(search: Search) {
  for (let before = -1, tries = 0; before !== search.cpuSeconds(); tries++) {
    if (tries === 100) throw new Error('the search keeps using the processor');
    before = search.cpuSeconds();
    await sleep(300);
  }
}

describe.skipIf(!locateAddon('dscip_highs'))('the HiGHS addon', () => {
  test('holds the pinned HiGHS', () => expect(loadHighsAddon().version).toBe(HIGHS_VERSION));

  test('searches that run side by side each find their optimum, through ever better solutions', async () => {
    const cases = Array.from({ length: 8 }, (_, seed) => knapsack(seed + 1));
    const runs = cases.map(({ problem }) => start(problem));
    for (const [at, { problem, optimum }] of cases.entries()) {
      const { status, bound, values } = await runs[at].ended;
      const objective = (point: Float64Array) => dot(problem.objective, point) + problem.offset;
      expect([status, bound, objective(values)]).toEqual(['optimal', expect.closeTo(optimum), expect.closeTo(optimum)]);
      const found = runs[at].solutions.map(objective);
      expect(found).toEqual(found.toSorted((a, b) => b - a));
      expect(found.at(-1)).toBeCloseTo(optimum);
      expect(runs[at].standings.filter((standing) => standing.bound > optimum + 1e-6)).toEqual([]);
      expect(runs[at].endings).toHaveLength(1);
    }
  });

  const one = (value: number) => Float64Array.of(value);
  const continuous = { integrality: Uint8Array.of(INTEGRALITY.continuous) };
  const semi = (upper: number) => ({
    integrality: Uint8Array.of(INTEGRALITY.semiContinuous),
    lower: one(3),
    upper: one(upper),
  });
  const refused = (cause: string) => ({ status: 'error', message: expect.stringContaining(cause), values: null });
  test.each([
    ['is infeasible', denseProblem([1, 1], [[1, [2, 2], 1]]), { status: 'infeasible', bound: Infinity, values: null }],
    [
      'is unbounded',
      denseProblem([-1], [], { upper: one(Infinity) }),
      { status: expect.stringMatching(/unbounded$/), bound: -Infinity },
    ],
    [
      'has no integers',
      denseProblem([1], [[1, [2], 9]], { ...continuous, offset: 2 }),
      { status: 'optimal', bound: 2.5, values: one(0.5) },
    ],
    ['is semi-continuous', denseProblem([1], [[1, [1], 9]], semi(8)), { status: 'optimal', bound: 3, values: one(3) }],
    ['has no variables', denseProblem([], [[0, [], 1]], { offset: 4 }), { status: 'optimal', bound: 4 }],
    ['has no variables and a broken row', denseProblem([], [[1, [], 1]]), { status: 'infeasible' }],
    [
      'HiGHS would give a lower upper bound',
      denseProblem([1], [[2e5, [1], 3e5]], semi(1e6)),
      refused('semi-continuous'),
    ],
    ['would lose a tiny coefficient', denseProblem([1], [[1, [1e-10], 2]], { upper: one(1e11) }), refused('tiny')],
    ['has a huge coefficient', denseProblem([1], [[1, [1e16], 2]]), refused('the model')],
  ])('a model that %s', async (_, problem, ending) => {
    expect(await start(problem).ended).toMatchObject(ending);
  });

  test('a limit ends it with its bound and best solution', async () => {
    const { status, bound, nodes, values } = await start(marketSplit().problem, { mip_max_nodes: 3 }).ended;
    expect([status, bound, values.length]).toEqual(['limit', 0, 86]);
    expect(nodes).toBeGreaterThan(0);
  });

  test('takes a start', async () => {
    const { problem, planted } = marketSplit();
    expect(await start({ ...problem, start: planted }).ended).toMatchObject({ status: 'optimal', bound: 0 });
  });

  test('ignores an infeasible offer, and takes a feasible one in the tree', async () => {
    const { problem, planted } = marketSplit();
    const { search, ended, standings, endings } = start(problem);
    search.offer(new Float64Array(planted.length));
    await until(() => standings.at(-1)?.nodes > 0);
    expect(endings).toEqual([]);
    search.offer(planted);
    expect(await ended).toMatchObject({ status: 'optimal', bound: 0 });
  });

  test.each([{}, { threads: 2, parallel: 'on' }])('pauses, resumes and stops with the options %j', async (options) => {
    const { search, ended, standings } = start(marketSplit().problem, options);
    await until(() => standings.at(-1)?.nodes > 0);
    search.pause();
    await untilIdle(search);
    const [{ nodes }, seconds] = [standings.at(-1), search.cpuSeconds()];
    search.resume();
    await until(() => standings.at(-1).nodes > nodes);
    expect(search.cpuSeconds()).toBeGreaterThan(seconds);
    search.pause();
    search.stop();
    expect(await ended).toEqual(STOPPED);
    await untilIdle(search);
  });

  test('a pause does not count against the time limit', async () => {
    const { search, ended } = start(marketSplit().problem, { time_limit: 0.5 });
    await sleep(50);
    search.pause();
    await sleep(1000);
    const resumedAt = performance.now();
    search.resume();
    expect((await ended).status).toBe('limit');
    expect(performance.now() - resumedAt).toBeGreaterThan(50);
  });

  test('says nothing after a stop but that it stopped, even if it had finished', async () => {
    const run = start(knapsack(1).problem, {}, () => (run.search.stop(), run.search.stop()));
    // Blocks this thread, so that the events wait together.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300);
    await run.ended;
    await untilIdle(run.search);
    run.search.stop();
    await sleep(20);
    expect([run.solutions.length, run.endings]).toEqual([1, [STOPPED]]);
  });

  test.each([
    [{}, { no_such_option: 1 }, 'no option no_such_option'],
    [{}, { threads: 1.5 }, 'threads'],
    [{}, { presolve: 'maybe' }, 'presolve'],
    [{}, { mip_rel_gap: true }, 'mip_rel_gap'],
    [{ lower: one(0) }, {}, 'do not fit'],
    [{ start: one(0) }, {}, 'do not fit'],
    [{ columns: Int32Array.of(0, 2) }, {}, 'do not fit'],
    [{ integrality: Uint8Array.of(0, 4) }, {}, 'do not fit'],
    [{ rowUpper: one(NaN) }, {}, 'not a number'],
    [{ starts: [0, 2] }, {}, 'typed array'],
  ])('refuses the problem %o with the options %o', async (changes, options, cause) => {
    const listener = { solution() {}, standing() {}, ended() {} };
    const problem = denseProblem([1, 1], [[0, [1, 1], 1]], changes);
    expect(() => new (loadHighsAddon().Search)(problem, options, listener)).toThrow(cause);
  });

  test('refuses an offer of the wrong length', () => {
    expect(() => start(knapsack(1).problem).search.offer(one(1))).toThrow('each variable');
  });
});
