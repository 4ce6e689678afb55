import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { readStart } from '../../../src/model/input/index.js';
import { expectOptimum, useSolver } from './support.js';

const solve = useSolver();
const written = (name: string): string => fileURLToPath(new URL(`writers/${name}`, import.meta.url));

// writers/write.py states the model. An optimum other than 19 or 29 is one that the tool changed as it wrote.
test.each(
  Object.entries({
    'gurobi.lp': 19,
    'gurobi.mps': 19,
    'gurobi-extras.lp': 29,
    'gurobi-extras.mps': 29,
    'cplex.lp': 19,
    'cplex-extras.lp': 29,
    'highs.lp': 19,
    'highs.mps': 19,
    'ortools.lp': 19,
    'ortools.mps': 19,
    'pyomo.lp': 19,
    'pyomo.mps': 19,
    'pyomo.nl': 19,
    'glpk.lp': 19,
    // Written as a minimum, with the costs negated and the constant not.
    'cplex.mps': -12 + 7,
    'cplex-extras.mps': -22 + 7,
    // Written without the constant.
    'pulp.lp': 12,
    'pulp.mps': 12,
    'glpk.mps': -12,
  }),
)('%s gives %d', async (name, optimum) => {
  const result = await solve(written(name));
  expectOptimum(result, optimum);
  expect(result.warnings).toHaveLength(name === 'glpk.mps' ? 1 : 0);
});

test.each([
  ['gurobi.mst', { 'x[0]': 2, 'x[1]': 0, b: 1 }],
  ['docplex.mst', { x1: 2, x2: 0, b: 1 }],
  ['docplex.json', { 'x[0]': 2, b: 1, m: -1, n: -2 }],
])('%s is a start with some of the variables', async (name, values) => {
  expect(await readStart(written(name))).toEqual(values);
});

test.each(['highs.sol', 'highs-pretty.sol', 'cbc-all.sol'])('%s gives its variables and not its rows', async (name) => {
  const start = await readStart(written(name));
  // Gurobi adds a variable for the range.
  expect(
    Object.keys(start)
      .filter((one) => one !== 'Rgwood')
      .sort(),
  ).toEqual(['b', 'f', 'm', 'n', 'x[0]', 'x[1]']);
});

const STARTS = [
  'gurobi.sol',
  'gurobi.json',
  'cplex.sol',
  'highs.sol',
  'highs-pretty.sol',
  'highs-sparse.sol',
  'cbc-normal.sol',
  'cbc-all.sol',
  'cbc-csv.sol',
];
test.each(STARTS)('%s is a start solution', async (name) => {
  expect(await readStart(written(name))).toMatchObject({ 'x[0]': 2, b: 1, m: -1, n: -2 });
});
