import fc from 'fast-check';
import { expect, test } from 'vitest';
import { prepareModel } from '../../../src/model/input/index.js';
import { real, writeNl, type Layout, type Line } from './nl-files.js';
import { expectOptimum, refusal, RUNS, useSolver } from './support.js';

const solve = useSolver();
const LAYOUTS: Layout[] = ['text', 'little-endian', 'big-endian'];

/** An expression's lines, and its value at a point. */
interface Term {
  lines: Line[];
  at: (point: number[]) => number;
}

const number = (value: number): Term => ({ lines: [['n', real(value)]], at: () => value });
const variable = (index: number): Term => ({ lines: [['v', index]], at: (point) => point[index]! });

function apply(
  code: number,
  evaluate: (...values: number[]) => number | boolean,
  operands: Term[],
  listed = false,
): Term {
  return {
    lines: [['o', code], ...(listed ? [[operands.length]] : []), ...operands.flatMap(({ lines }) => lines)],
    at: (point) => Number(evaluate(...operands.map(({ at }) => at(point)))),
  };
}

type Table = [code: number, evaluate: (...values: number[]) => number | boolean][];
const sum = (...values: number[]): number => values.reduce((total, value) => total + value, 0);
const COMPARISONS: Table = [
  [22, (a, b) => a < b],
  [23, (a, b) => a <= b],
  [24, (a, b) => a === b],
  [28, (a, b) => a >= b],
  [29, (a, b) => a > b],
  [30, (a, b) => a !== b],
];
const COUNTS: Table = [
  [62, (k, n) => n >= k],
  [63, (k, n) => n <= k],
  [66, (k, n) => n === k],
  [67, (k, n) => n < k],
  [68, (k, n) => n > k],
  [69, (k, n) => n !== k],
];

function operators(table: Table, operands: fc.Arbitrary<Term>[], listed = false): fc.Arbitrary<Term> {
  return fc
    .tuple(fc.constantFrom(...table), fc.tuple(...operands))
    .map(([[code, evaluate], terms]) => apply(code, evaluate, terms, listed));
}

const NUMBERS = fc.integer({ min: -2, max: 3 }).map(number);
const VARIABLES = fc.nat(2).map(variable);

function numeric(depth: number): fc.Arbitrary<Term> {
  if (depth === 0) return fc.oneof(VARIABLES, VARIABLES, NUMBERS);
  const [inner, condition] = [numeric(depth - 1), logical(depth - 1)];
  // The slopes -1, 2 and 0, which change at -1 and 1.
  const bent = (x: Term): Term => ({
    lines: [['o', 64], [3], ...[-1, -1, 2, 1, 0].map((value) => ['n', real(value)]), ...x.lines],
    at: (point) => (x.at(point) < -1 ? -3 - x.at(point) : 2 * Math.min(x.at(point), 1)),
  });
  return fc.oneof(
    inner,
    VARIABLES.map(bent),
    operators(
      [
        [0, (a, b) => a + b],
        [1, (a, b) => a - b],
        [2, (a, b) => a * b],
        [6, (a, b) => Math.max(a - b, 0)],
      ],
      [inner, inner],
    ),
    operators(
      [
        [15, Math.abs],
        [16, (a) => -a],
        [77, (a) => a * a],
      ],
      [inner],
    ),
    operators(
      [
        [11, Math.min],
        [12, Math.max],
        [54, sum],
        [60, (a, ...rest) => rest.filter((b) => a === b).length],
      ],
      [inner, inner, inner],
      true,
    ),
    operators([[35, (c, a, b) => (c ? a : b)]], [condition, inner, inner]),
  );
}

function logical(depth: number): fc.Arbitrary<Term> {
  if (depth === 0) return operators(COMPARISONS, [VARIABLES, numeric(0)]);
  const [inner, value] = [logical(depth - 1), numeric(depth - 1)];
  return fc.oneof(
    operators(COMPARISONS, [numeric(depth), value]),
    operators([[34, (a) => !a]], [inner]),
    operators(
      [
        [20, (a, b) => a || b],
        [21, (a, b) => a && b],
        [73, (a, b) => a === b],
      ],
      [inner, inner],
    ),
    operators([[72, (c, a, b) => (c ? a : b)]], [inner, inner, fc.oneof(inner, fc.constant(number(1)))]),
    operators(
      [
        [70, Math.min],
        [71, Math.max],
      ],
      [inner, inner, inner],
      true,
    ),
    operators(
      [
        [74, (...all) => new Set(all).size === 3],
        [75, (...all) => new Set(all).size < 3],
      ],
      [value, value, value],
      true,
    ),
    operators(COUNTS, [NUMBERS, operators([[59, sum]], [inner, inner, inner], true)]),
  );
}

test('logical constraints and conditional terms agree with brute force, in text and in binary', async () => {
  const bounds: [number, number][] = [
    [-2, 2],
    [-1, 3],
    [0, 1],
  ];
  const points = [-2, -1, 0, 1, 2].flatMap((x) =>
    [-1, 0, 1, 2, 3].flatMap((y) => [
      [x, y, 0],
      [x, y, 1],
    ]),
  );
  const costs = fc.array(fc.integer({ min: -4, max: 4 }), { minLength: 3, maxLength: 3 });
  const parts = fc.tuple(
    costs,
    fc.array(logical(2), { maxLength: 2 }),
    numeric(1),
    numeric(1),
    fc.constantFrom(...LAYOUTS),
  );
  const property = fc.asyncProperty(fc.noBias(parts), async ([costs, rules, objective, body, layout]) => {
    const logical = rules.map(({ lines }) => lines);
    const result = await solve(
      writeNl({ costs, bounds, logical, objective: objective.lines, constraint: [body.lines, 2] }, layout),
    );
    const values = points
      .filter((point) => body.at(point) <= 2 && rules.every(({ at }) => at(point)))
      .map((point) => objective.at(point) + sum(...costs.map((cost, k) => cost * point[k]!)));
    if (values.length === 0) return void expect(result.status).toMatch(/^infeasible/);
    expectOptimum(result, Math.min(...values));
    expect(Object.keys(result.values!).sort()).toEqual(['i0', 'i1', 'i2']);
  });
  await fc.assert(property, RUNS);
});

const [X, Y] = [variable(0), variable(1)];
const op = (code: number, ...operands: Term[]): Term => apply(code, () => NaN, operands);
const suffix = (kind: number, name: string, values: number[]): Line[] => [
  ['S', kind, values.length, { name }],
  ...values.map((value, k) => [k, kind === 4 ? real(value) : value]),
];

test.each(LAYOUTS)('sets keep their meaning in a %s file, with and without logic', async (layout) => {
  for (const logical of [[], [op(23, X, number(5)).lines]]) {
    const best = async (...segments: Line[][]): Promise<number | null> =>
      (await solve(writeNl({ costs: [-3, -2, -1], logical, segments: segments.flat() }, layout))).objective;
    expect(await best(suffix(0, 'sos', [2, 2, 2]), suffix(4, 'sosref', [1, 2, 3]))).toBe(-12);
    expect(await best(suffix(0, 'sosno', [-1, -1, -1]), suffix(4, 'ref', [1.1, 1.9, 1.5]))).toBe(-8);
    // AMPL leaves out the third weight, which is zero.
    expect(await best(suffix(0, 'sosno', [-1, -1, -1]), suffix(4, 'ref', [-1, 1]))).toBe(-8);
    expect(await best(suffix(0, 'sosno', [0, 0, 1]))).toBe(-12);
    expect(await best(suffix(0, 'sosno', [1, 1, 1]))).toBe(-6);
  }
});

test('an implication over real numbers needs no margin, and a strict inequality says that it has one', async () => {
  const real2 = { costs: [-1, -1], continuous: true };
  const implication = await solve(
    writeNl({ ...real2, logical: [op(72, op(29, X, number(0)), op(23, Y, number(0.5)), number(1)).lines] }, 'text'),
  );
  expectOptimum(implication, -2.5);
  expect(implication.warnings).toEqual([]);
  const strict = await solve(writeNl({ ...real2, logical: [op(22, X, number(1)).lines] }, 'text'));
  expect(strict.objective).toBeCloseTo(-2.9999, 6);
  expect(strict.warnings).toEqual([expect.stringMatching(/line 11: .*at least 0.0001/)]);
});

test('functions and defined variables survive restating', async () => {
  const defined: Line[] = [['V', 2, 1, 0], [0, real(2)], ...op(39, Y).lines];
  const objective = op(0, op(3, op(44, variable(2)), op(42, Y)), op(5, number(2), op(41, op(46, X))));
  const bounds: [number, number][] = [
    [0, 2],
    [3, 4],
  ];
  const logical = [op(21, op(24, X, number(1)), op(29, Y, number(3))).lines];
  const result = await solve(
    writeNl({ costs: [0, 0], bounds, segments: defined, objective: objective.lines, logical }, 'text'),
  );
  expectOptimum(result, Math.exp(4) / Math.log10(4) + 2 ** Math.sin(Math.cos(1)));
});

test('the sense, the guesses and the names are known after restating', async () => {
  const file = writeNl(
    {
      costs: [1, 1],
      logical: [op(30, X, Y).lines],
      segments: [
        ['x', 1],
        [1, real(2)],
      ],
    },
    'little-endian',
  );
  const model = await prepareModel({ ...file, columns: ['a', 'b'], rows: ['apart', 'cost'] });
  expect(model).toMatchObject({ maximize: false, initialValues: { b: 2 } });
  expect([model.constraintName('lc0_1_upper_if'), model.constraintName('part_3')]).toEqual(['apart', undefined]);
});

test.each<[RegExp, Term]>([
  [/line 12: dscip cannot solve a model with the operator tan/, op(38, X)],
  [/line 11: a logarithm within a condition or a branch needs bounds/, op(35, op(29, X, number(0)), op(43, X), Y)],
  [/line 12: the index or count 7 does not fit/, variable(7)],
])('refuses with %s', async (message, { lines }) => {
  expect(await refusal(writeNl({ costs: [1, 1], objective: lines }, 'text'))).toMatch(message);
});

test('a binary file cut short at any byte is refused', async () => {
  const { bytes } = writeNl({ costs: [1, 1], constraint: [op(2, X, Y).lines, 1] }, 'little-endian');
  for (let length = 1; length < bytes.length; length++) {
    expect(await refusal({ bytes: bytes.subarray(0, length), format: 'nl' })).toMatch(/ends early|cut short/);
  }
});
