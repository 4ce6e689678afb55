import { describe, expect, onTestFinished, test } from 'vitest';
import { loadAddon } from '../../../src/engines/addon/addon.js';
import { solveDirectly } from '../../../src/engines/addon/direct.js';
import { ROUNDING } from '../../../src/core/tolerance.js';
import { configure, configureJoiner } from '../../../src/engines/scip/parameters.js';
import {
  bruteForce,
  marketSplit,
  nonlinearModel,
  symmetricBins,
  symmetricRing,
  tinyModel,
  toLp,
} from '../../support/models.js';

const addon = loadAddon();
const spec = {
  settings: [],
  parameters: { 'heuristics/emphasis': 'off', 'separating/emphasis': 'off', 'branching/pscost/priority': '100000' },
};
const variant = { solver: 'scip', profile: 'default', settings: null, seed: 0, shareable: true, careful: false };

function create(kind) {
  const solver = new addon.Solver(kind);
  onTestFinished(() => solver.free());
  return solver;
}

function reading({ text, format }) {
  const solver = create('model');
  configure(solver, spec, variant);
  solver.read(Buffer.from(text), format);
  return solver;
}

function solve(solver, hooks = {}, { inbox = new addon.Inbox(), limit = Infinity } = {}) {
  const all = new Proxy(hooks, { get: (given, name) => given[name] ?? (() => {}) });
  return solver.solve(
    inbox,
    { job: 1, task: 1, limit, rounding: ROUNDING, share: true, trace: true, pollEverywhere: true },
    all,
  );
}

function openInbox(job) {
  const inbox = new addon.Inbox();
  inbox.open(job);
  return inbox;
}

test('publishes records in minimisation form, to the inboxes of its job alone', () => {
  const [own, same, other] = [1, 1, 2].map(openInbox);
  const solver = reading(tinyModel);
  const checked = [];
  const end = solve(
    solver,
    { solution: (value, values) => checked.push([value, solver.check(values)]) },
    { inbox: own },
  );
  expect(end).toMatchObject({ outcome: 'closed', limit: -23 });
  expect(checked.at(-1)).toEqual([-23, 23]);
  expect([own.takeRecord(1), same.takeRecord(1), other.takeRecord(2)]).toEqual([Infinity, -23, Infinity]);
});

test('prunes with a record that arrives in the middle of a solve', () => {
  const model = toLp({ ...marketSplit(1), sense: 1 });
  const inbox = openInbox(1);
  const applied = [];
  const solver = reading(model);
  const hooks = {
    mail: () => solver.watchTree(true),
    branched: () => inbox.push(1, -1e6, 0),
    applied: (value) => applied.push(value),
  };
  const end = solve(solver, hooks, { inbox });
  expect([end.outcome, end.limit, applied]).toEqual(['closed', -1e6, [-1e6]]);
  expect(10 * end.nodes).toBeLessThan(solve(reading(model)).nodes);
});

test('an exception in a hook stops the solve and comes out of it', () => {
  const record = () => {
    throw new RangeError('mine');
  };
  expect(() => solve(reading(tinyModel), { record })).toThrow(RangeError);
});

test('calls at the wrong moment or with the wrong things throw', () => {
  const solver = reading(tinyModel);
  expect(() => solver.give(1)).toThrow('not solving');
  expect(() => solver.check(new Float64Array(7))).toThrow('another model');
  expect(() => solver.check([1, 2])).toThrow('typed array');
  expect(() => solver.restrict({ sides: Int32Array.of(99), values: Float64Array.of(0) })).toThrow('lacks');
  expect(() => solve(solver, {}, { inbox: solver })).toThrow('expected an Inbox');
  expect(() => solve(solver, { mail: () => solver.free() })).toThrow('is solving');
  solver.free();
  expect(() => solver.names()).toThrow('freed');
});

test("a reader's error carries SCIP's text", () => {
  expect(() => reading({ text: 'Minimize\n x\nSubject To\n a: x >< 3\nEnd\n', format: 'lp' })).toThrow(/line 4/);
});

test('lists a linear model by rows, and refuses another', () => {
  const { starts, values, upper } = reading(tinyModel).rows();
  expect([[...starts], [...values], [...upper]]).toEqual([
    [0, 2, 4],
    [2, 5, 1, 1],
    [16, 5],
  ]);
  expect(() => reading(nonlinearModel).rows()).toThrow('nonlinear');
});

test('plain SCIP serves as a yardstick', () => {
  const model = { name: 'tiny', format: 'lp', bytes: Buffer.from(tinyModel.text) };
  expect(solveDirectly(model)).toMatchObject({ status: 'optimal', objective: 23, bound: 23 });
});

describe('a shared tree', () => {
  /** The owner gives nodes away whenever it can. */
  function solveGiving(model) {
    const owner = reading(model);
    const shared = { owner, snapshot: null, nodes: [] };
    const { limit } = solve(owner, {
      mail: () => owner.watchTree(true),
      branched: () => (shared.snapshot ??= owner.snapshot()),
      focused: () => shared.snapshot && shared.nodes.push(...owner.give(2)),
    });
    owner.rewind();
    return { ...shared, limit };
  }

  /** The joiner also gives nodes away, and gets them back later. */
  function solveJoining({ owner, snapshot, nodes, limit }) {
    const joiner = create('tree');
    configureJoiner(joiner, spec, variant);
    joiner.load(snapshot);
    let turn = 0;
    const feed = () => (nodes.length > 0 ? joiner.receive(nodes.splice(0, 3), null) : joiner.stop());
    const reports = new Map();
    const hooks = {
      // A test's time limit cannot end a solve that blocks its thread.
      progress: ({ nodes }) =>
        expect(reports.set(nodes, (reports.get(nodes) ?? 0) + 1).get(nodes), 'stuck').toBeLessThan(50),
      mail: () => turn++ === 0 && (joiner.watchTree(true), feed()),
      dry: feed,
      focused: () => turn++ % 7 === 0 && nodes.push(...joiner.give(1)),
      solution: (value, values) => expect(Math.abs(owner.check(values))).toBeCloseTo(Math.abs(value), 6),
    };
    return solve(joiner, hooks, { limit }).limit;
  }

  const SEEDS = [0, 1, 2, 3, 4, 5, 6, 7];
  const plain = (model) => ({ file: toLp(model), model });

  /** Indicator constraints on both values of a binary and an SOS1 set, with the rows that say the same for brute force. */
  function logical(seed) {
    const model = { ...marketSplit(seed, 18, 2, 8), upper: Array(18).fill(1) };
    const row = (entries, least, most) => ({ weights: model.upper.map((_, at) => entries[at] ?? 0), least, most });
    const indicators = ' on: x0 = 1 -> 3 x1 + 5 x2 + 4 x3 <= 7\n off: x4 = 0 -> 3 x5 + 5 x6 + 4 x7 >= 6\n';
    const sos = 'SOS\n few: S1:: x8:1 x9:2 x10:3\n';
    const text = toLp(model)
      .text.replace('Bounds', `${indicators}Bounds`)
      .replace('General', 'Binary')
      .replace('End', `${sos}End`);
    const rows = [
      row({ 0: 5, 1: 3, 2: 5, 3: 4 }, -Infinity, 12),
      row({ 4: 6, 5: 3, 6: 5, 7: 4 }, 6, Infinity),
      row({ 8: 1, 9: 1, 10: 1 }, -Infinity, 1),
    ];
    return { file: { text, format: 'lp' }, model: { ...model, rows: [...model.rows, ...rows] } };
  }

  test.each([
    ['narrow rows', (seed) => plain(marketSplit(seed, 16, 2, 4))],
    ['a packing orbitope', (seed) => plain(symmetricBins(seed, 9))],
    ['a full orbitope', (seed) => plain(symmetricBins(seed, 9, 3, 2))],
    ['a ring', (seed) => plain(symmetricRing(seed))],
    ['indicator and SOS constraints', logical],
  ])('loses no solution as nodes move, with %s', (_, generate) => {
    let foundByJoiner = 0;
    for (const { file, model } of SEEDS.map(generate)) {
      const shared = solveGiving(file);
      const best = shared.nodes.length > 0 ? solveJoining(shared) : shared.limit;
      const optimum = bruteForce(model);
      expect(best).toBeCloseTo(optimum === null ? Infinity : model.sense * optimum, 6);
      foundByJoiner += Number(best < shared.limit);
    }
    expect(foundByJoiner).toBeGreaterThan(1);
  });

  test('orders the binaries under a symmetry that moves general integers too', () => {
    expect(Buffer.from(solveGiving(toLp(symmetricRing(1))).snapshot).includes('[symresack]')).toBe(true);
  });

  test('refuses a snapshot that is cut short or of another version', () => {
    const { snapshot } = solveGiving(toLp(marketSplit(1)));
    const joiner = create('tree');
    for (let size = 0; size < snapshot.length; size += 37)
      expect(() => joiner.load(snapshot.subarray(0, size))).toThrow('damaged');
    expect(() => joiner.load(snapshot.with(0, 9))).toThrow('newer dscip');
  });
});
