import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { locateAddon } from '../../../src/engines/addon/locate-addon.js';
import { PROFILES, type Profile } from '../../../src/core/messages/work.js';
import { CbcProcess } from '../../../src/engines/cbc/cbc-process.js';
import { optionsFor } from '../../../src/engines/cbc/options.js';
import { Search, type Surroundings } from '../../../src/engines/cbc/search.js';
import { type LinearModel, Translation } from '../../../src/engines/cbc/translation.js';

interface Row {
  of: number[];
  lower?: number;
  upper?: number;
}

function integerModel(costs: number[], uppers: number[], rows: Row[], rest: Partial<LinearModel> = {}): LinearModel {
  const entries = rows.map(({ of }) => [...of.entries()].filter(([, coefficient]) => coefficient !== 0));
  return {
    sense: 1,
    offset: 0,
    objective: Float64Array.from(costs),
    lower: new Float64Array(costs.length),
    upper: Float64Array.from(uppers),
    integers: Int32Array.from(costs.keys()),
    rowLower: Float64Array.from(rows, (row) => row.lower ?? -Infinity),
    rowUpper: Float64Array.from(rows, (row) => row.upper ?? Infinity),
    starts: Int32Array.from({ length: rows.length + 1 }, (_, i) => entries.slice(0, i).flat().length),
    columns: Int32Array.from(entries.flat(), ([column]) => column),
    coefficients: Float64Array.from(entries.flat(), ([, coefficient]) => coefficient),
    ...rest,
  };
}

const dot = (a: ArrayLike<number>, b: ArrayLike<number>) => Array.from(a).reduce((sum, x, j) => sum + x * b[j]!, 0);
const recordOf = (model: LinearModel, values: ArrayLike<number>) =>
  model.sense * (dot(model.objective, values) + model.offset);

/** Five equations on forty binaries with slacks to pay for. The relaxation is 0, and no search gets far in a minute. */
function marketSplit(): LinearModel {
  const weights = fc.sample(fc.array(fc.noBias(fc.nat(99)), { minLength: 40, maxLength: 40 }), { numRuns: 5, seed: 1 });
  const rows = weights.map((of, i) => {
    const half = Math.floor(of.reduce((sum, weight) => sum + weight) / 2);
    return { of: [...of, ...weights.map((_, k) => (k === i ? 1 : 0))], lower: half, upper: half };
  });
  return integerModel([...Array(40).fill(0), ...Array(5).fill(1)], [...Array(40).fill(1), ...Array(5).fill(1e4)], rows);
}

describe.skipIf(locateAddon('dscip_cbc') === null)('a search by CBC', () => {
  let cbc: CbcProcess;
  beforeEach(() => void (cbc = new CbcProcess()));
  afterEach(() => cbc.end());

  function search(model: LinearModel, worker: Partial<Surroundings> = {}, profile: Profile = 'default') {
    return new Search(cbc, new Translation(model), optionsFor({ profile, seed: 0, careful: false }), {
      record: () => Infinity,
      stopped: () => false,
      offer: (values) => recordOf(model, values),
      progress: () => {},
      ...worker,
    }).run();
  }

  test('agrees with brute force for any sense, offset, scale, fixing and foreign record', async () => {
    const six = (item: fc.Arbitrary<number>) => fc.array(item, { minLength: 6, maxLength: 6 });
    const small = fc.integer({ min: -9, max: 9 });
    const cases = fc.record({
      costs: six(small),
      rows: fc.array(fc.record({ of: six(small), upper: small }), { maxLength: 4 }),
      sense: fc.constantFrom(1 as const, -1 as const),
      offset: fc.constantFrom(0, 0.5, -1000.25),
      unit: fc.constantFrom(1, 3, 0.37, 2 ** -24),
      fixed: fc.option(fc.nat(2)),
      // How far the record lies from the optimum. One just above it is what a wrong cutoff increment gets wrong.
      distance: fc.constantFrom(Infinity, 0.01, 0.5, 1, 0, -0.5),
      profile: fc.constantFrom(...PROFILES),
    });
    const points = Array.from({ length: 3 ** 6 }, (_, n) => [0, 1, 2, 3, 4, 5].map((j) => Math.floor(n / 3 ** j) % 3));
    await fc.assert(
      fc.asyncProperty(cases, async ({ costs, rows, sense, offset, unit, fixed, distance, profile }) => {
        const objective = costs.map((cost, j) => (cost + (j === 0 && fixed !== null ? 0.25 : 0)) * unit);
        const model = integerModel(objective, Array(6).fill(2), rows, { sense, offset: offset * unit });
        if (fixed !== null) model.lower[0] = model.upper[0] = fixed;
        const feasible = (x: ArrayLike<number>) =>
          (fixed === null || x[0] === fixed) && rows.every((row) => dot(row.of, x) <= row.upper);
        const optimum = Math.min(...points.filter(feasible).map((x) => recordOf(model, x)));
        const record = optimum + distance * unit;

        const offer = (x: Float64Array) => (feasible(x) ? recordOf(model, x) : null);
        const ending = await search(model, { record: () => record, offer }, profile);
        expect(ending.outcome).toBe('closed');
        expect(ending.limit / unit).toBeCloseTo(Math.min(optimum, record) / unit, 6);
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  test('a foreign record ends a search that is under way, and solutions come out while it runs', async () => {
    let record = Infinity;
    let [nodesBefore, offersBefore, offers] = [0, 0, 0];
    const model = marketSplit();
    const ending = await search(model, {
      record: () => record,
      offer: (values) => (offers++, recordOf(model, values)),
      progress: ({ nodes }) => {
        if (record === Infinity && nodes > 100 && offers > 0) [record, nodesBefore, offersBefore] = [0, nodes, offers];
      },
    });
    expect(ending).toMatchObject({ outcome: 'closed', limit: 0 });
    expect(nodesBefore).toBeGreaterThan(100);
    expect(offersBefore).toBeGreaterThan(0);
  });

  test('a stopped search proves nothing', async () => {
    let stopped = false;
    const progress = ({ nodes }: { nodes: number }) => void (stopped = nodes > 0);
    const ending = await search(marketSplit(), { stopped: () => stopped, progress });
    expect(ending.outcome).toBe('stopped');
    expect(ending.bound).toBeCloseTo(0);
  });

  test('a search that rests on a refused solution is not closed', async () => {
    const ending = await search(integerModel([-1], [3], []), { offer: () => null });
    expect(ending).toMatchObject({ outcome: 'refused', limit: Infinity, bound: -Infinity });
  });

  test('tells unbounded from infeasible, which CBC alone does not', async () => {
    const free = [Infinity, Infinity, Infinity];
    const row = { of: [8, 0, -1], lower: 49 };
    expect((await search(integerModel([9, -1, -1], free, [row]))).outcome).toBe('unbounded');
    const odd = { of: [2, 0, 0], lower: 15, upper: 15 };
    expect(await search(integerModel([9, -1, -1], free, [row, odd]))).toMatchObject({
      outcome: 'closed',
      limit: Infinity,
    });
    expect(await search(integerModel([9, 1, -1], free, [row]))).toMatchObject({ outcome: 'closed', limit: 56 });
  });

  test('solves a model with no variables', async () => {
    expect(await search(integerModel([], [], [], { offset: 4 }))).toMatchObject({ outcome: 'closed', limit: 4 });
  });
});
