import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { prepareModel } from '../../../src/model/input/index.js';
import { expectOptimum, refusal, RUNS, useSolver } from './support.js';

const solve = useSolver();
const model = (objective: string, rows: string, rest: string): { text: string } => ({
  text: `${objective}\nSubject To\n ${rows}\nBounds\n x free\n y free\n r free\n${rest}\nEnd\n`,
});

/** Each statement, and the value that it gives r. */
const FUNCTIONS: [string, (x: number, y: number) => number][] = [
  ['General Constraints\n g: r = MAX ( x , y , -1.5 )', (x, y) => Math.max(x, y, -1.5)],
  ['General Constraints\n r = MIN(x,y)', (x, y) => Math.min(x, y)],
  ['General Constraints\n r = ABS ( x )', (x) => Math.abs(x)],
  ['General Constraints\n r = NORM ( 1 ) ( x , y )', (x, y) => Math.abs(x) + Math.abs(y)],
  ['General Constraints\n r = NORM ( 2 ) ( x , y )', (x, y) => Math.hypot(x, y)],
  ['General Constraints\n r = NORM ( Inf ) ( x , y )', (x, y) => Math.max(Math.abs(x), Math.abs(y))],
  ['General Constraints\n r = POLY ( -1 x ^ 3 - 2 x ^ 1 + 4 x ^ 0 )', (x) => -(x ** 3) - 2 * x + 4],
  ['General Constraints\n r = POW ( x ^ 2 )', (x) => x ** 2],
  ['General Constraints\n r = PWL ( x ) : (-1, 0) (0, 2) (2, 1)', (x) => Math.min(2 + 2 * x, 2 - x / 2)],
  ['Pwl\n p: r = x -3 (0, 1) (1, 2) 0', (x) => (x < 0 ? 1 - 3 * x : Math.min(1 + x, 2))],
];

test.each(FUNCTIONS)('%j holds in both directions, with and without bounds', async (statement, valueOf) => {
  const grid = [-3, -2, -1, 0, 1, 2, 3];
  const small = fc.integer({ min: -3, max: 3 });
  const property = fc.asyncProperty(small, small, fc.constantFrom(-1, 1), fc.boolean(), async (a, b, c, inRows) => {
    const box = '-3 <= x <= 3\n -3 <= y <= 3';
    const objective = `Minimize\n ${a} x + ${b} y + ${c} r`;
    const rest = `${inRows ? '' : box}\nGeneral\n x y\n${statement}`;
    const result = await solve(model(objective, `x + y >= 1\n ${inRows ? box : ''}`, rest));
    const values = grid.flatMap((x) => grid.filter((y) => x + y >= 1).map((y) => a * x + b * y + c * valueOf(x, y)));
    expectOptimum(result, Math.min(...values));
    expect(Object.keys(result.values!).sort()).toEqual(['r', 'x', 'y']);
  });
  await fc.assert(property, { ...RUNS, numRuns: RUNS.numRuns / 10 });
});

test.each([
  ['AND', [0, 0, 0, 1]],
  ['OR', [0, 1, 1, 1]],
])('%s has its table of truth', async (kind, table) => {
  for (const [k, value] of table.entries()) {
    for (const sense of ['Minimize', 'Maximize']) {
      const source = model(
        `${sense}\n r`,
        `x = ${k & 1}\n y = ${k >> 1}`,
        `General Constraints\n r = ${kind} ( x , y )`,
      );
      expectOptimum(await solve(source), value);
    }
  }
});

// The real Gurobi and CPLEX give these optima.
const JUMP = '(0, 0) (1, 2) (1, -3) (3, 1)';
test.each([
  [
    "Gurobi's jump takes only its ends",
    model('Minimize\n r', 'x = 1\n r >= 0', `General Constraints\n r = PWL ( x ) : ${JUMP}`),
    2,
  ],
  ["CPLEX's jump takes what lies between", model('Minimize\n r', 'x = 1\n r >= 0', `Pwl\n r = x 2 ${JUMP} 3`), 0],
  ['a piecewise cost replaces the linear one', model('Maximize\n 2 x', 'x = 9', `PWLObj\n x: ${JUMP}`), 13],
  ['<-> holds backwards', model('Minimize\n x + 100 k', 'k = 1 <-> x <= 2.5\n x >= 0', 'Binary\n k\nGeneral\n x'), 3],
  ['<-> excludes an equation', model('Minimize\n x + 100 k', 'k = 1 <-> x = 0\n x >= 0', 'Binary\n k\nGeneral\n x'), 1],
  ['<- holds backwards', model('Minimize\n x + 100 k', 'k = 1 <- x <= 2\n x >= 0', 'Binary\n k\nGeneral\n x'), 3],
  ['<- does not hold forwards', model('Maximize\n x + k', 'k = 1 <- x <= 2\n x <= 9', 'Binary\n k\nGeneral\n x'), 10],
])('%s', async (_, source, optimum) => expectOptimum(await solve(source), optimum));

test("the negation of a real inequality keeps CPLEX's distance, and says so", async () => {
  const result = await solve(model('Minimize\n x + 100 k', 'k = 1 <-> x <= 2\n x >= 0', 'Binary\n k'));
  expectOptimum(result, 2.001);
  expect(result.warnings).toContainEqual(expect.stringMatching(/line 4: .*at least 0.001/));
});

// writers/write.py has the tools write and solve these.
test.each([
  ['gurobi-general.lp', -13.5],
  ['gurobi-general.mps', -13.5],
  ['cplex-general.lp', -8.5],
  ['cplex-general.mps', -8.5],
])('%s gives %d', async (name, optimum) => {
  const result = await solve(fileURLToPath(new URL(`writers/${name}`, import.meta.url)));
  expectOptimum(result, optimum);
  expect(Object.keys(result.values!).filter((variable) => /%|pwl|^$/.test(variable))).toEqual([]);
});

test("added rows have their constraint's name", async () => {
  const prepared = await prepareModel(model('Minimize\n r', 'x >= 1', 'General Constraints\n size: r = ABS ( x )'));
  expect(['R0', 'R1', 'ind_R2', 'R5'].map((name) => prepared.constraintName(name))).toEqual([
    undefined,
    'size',
    'size',
    'size',
  ]);
});

test.each([
  ['g: r = EXP ( x )', /the general constraint "g" is of the kind "EXP"/],
  ['r = POW ( x ^ 2.5 )', /dscip solves POLY and POW with whole powers/],
  ['r = NORM ( 0 ) ( x , y )', /dscip solves NORM of the orders 1, 2 and Inf, not 0/],
  ['r = ABS ( x , y )', /ABS takes one variable/],
  ['r = PWL ( x ) : (1, 0) (0, 1)', /the points .* rising order/],
  ['r = PWL ( x ) : (0, 0) (0, 1)', /this piecewise-linear function ends in a jump/],
])('refuses %s by its line', async (statement, message) => {
  const source = model('Minimize\n r', 'x + y >= 1', `General Constraints\n ${statement}`);
  expect(await refusal(source)).toMatch(new RegExp(`line 10: ${message.source}`));
});
