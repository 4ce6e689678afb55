import { createRequire } from 'node:module';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadAddon } from '../../../src/engines/addon/addon.js';
import { captureModels, prepareModel } from '../../../src/model/input/index.js';
import { Model, type Variable } from '../../../src/model/builder/index.js';
import { InputError } from '../../../src/core/errors.js';
import { packagePath } from '../../../src/core/package-path.js';
import { expectOptimum, useSolver } from '../input/support.js';

const solve = useSolver();

function cafe(model = new Model()): { model: Model; tea: Variable; cake: Variable } {
  const tea = model.addVariable('green tea', { type: 'integer' });
  const cake = model.addVariable('cake', { type: 'integer' });
  model.addConstraint([[2, cake], -7], { upper: 0, name: 'oven' });
  model.addConstraint([tea, cake, cake], { upper: 10 });
  model.maximize([
    [2, tea],
    [6, cake],
  ]);
  return { model, tea, cake };
}

test('values are read back by variable', async () => {
  const { model, tea, cake } = cafe();
  const result = await solve(model);
  expectOptimum(result, 26);
  expect([tea.value(result), cake.value(result)]).toEqual([4, 3]);
  expect(() => new Model().addVariable('toString').value(result)).toThrow(/a model without it/);
});

test('a model can grow and be solved again', async () => {
  const { model, tea, cake } = cafe();
  model.minimize([[1, cake, cake], [-4, cake], tea], 10);
  expectOptimum(await solve(model), 6, { cake: 2 });
  model.addConstraint([cake], { lower: 4 });
  const result = await solve(model);
  expect(result.status).toBe('infeasible');
  expect(() => cake.value(result)).toThrow(/holds no solution/);
});

test('the bulk form states the same model', async () => {
  const model = new Model();
  const x = model.addVariables('x', 3, { lower: [0, 0, -Infinity], upper: Float64Array.of(9, 3, Infinity) });
  model.addConstraints({
    starts: Int32Array.of(0, 2, 2, 4),
    variables: Int32Array.of(0, 1, 2, 1),
    coefficients: Float64Array.of(1, 2, 1, 1),
    lower: 0,
    upper: [10, 1, 0],
  });
  model.maximize(Float64Array.of(2, 6, 1), 0.5);
  const result = await solve(model);
  expectOptimum(result, 23.5, { 'x[0]': 4, 'x[2]': -3 });
  expect(x[1]!.value(result)).toBeCloseTo(3);
});

test('split variables and a start solution go by the names of the model', async () => {
  const model = new Model();
  const [a, b] = ['a b', '$%'].map((name) => model.addVariable(name, { type: 'binary' }));
  model.addConstraint([a!], { upper: 0, when: b });
  model.maximize([a!, [2, b!]]);
  const result = await solve(model, { splitVars: ['a b'], start: { 'a b': 0, '$%': 1 } });
  expectOptimum(result, 2);
  expect(result.warnings).toEqual([]);
});

test('a model from the CommonJS build is a model too', async () => {
  const other = createRequire(import.meta.url)(packagePath('dist', 'index.cjs')) as { Model: typeof Model };
  expectOptimum(await solve(cafe(new other.Model()).model), 26);
});

test('a coefficient that SCIP drops gives a warning', async () => {
  const { model, tea, cake } = cafe();
  model.addConstraint([[1e-12, tea], cake], { upper: 5 });
  expect((await solve(model)).warnings).toEqual([expect.stringMatching(/1e-12 as zero/)]);
});

const ROW = { starts: [0, 1], variables: [0], coefficients: [1], upper: 1 };

test.each<[RegExp, (model: Model, x: Variable) => void]>([
  [/already has a variable named "cake"/, (model) => model.addVariable('cake')],
  [/already has a constraint named "oven"/, (model, x) => model.addConstraint([x], { upper: 1, name: 'oven' })],
  [/needs a name/, (model) => model.addVariable('')],
  [/upper bound of "y\[1\]" is NaN/, (model) => model.addVariables('y', 2, { upper: [1, NaN] })],
  [/upper has 1 numbers, not 2/, (model) => model.addVariables('y', 2, { upper: [1] })],
  [/2, is above its upper bound, 1/, (model) => model.addVariable('y', { lower: 2, upper: 1 })],
  [/is binary, so each/, (model) => model.addVariable('y', { type: 'binary', upper: 2 })],
  [/unknown type "int"/, (model) => model.addVariable('y', { type: 'int' as never })],
  [/unknown option "max"/, (model) => model.addVariable('y', { max: 1 } as never)],
  [/coefficient of "cake" in the constraint is NaN/, (model, x) => model.addConstraint([x, [NaN, x]], { upper: 1 })],
  [/bound of the constraint is NaN/, (model, x) => model.addConstraint([x], { equals: NaN })],
  [/needs either equals/, (model, x) => model.addConstraint([x], { upper: undefined })],
  [/needs either equals/, (model, x) => model.addConstraint([x], { equals: 1, upper: 2 })],
  [/undefined in place of a variable/, (model) => model.minimize([[1, undefined as never]])],
  [/must be a list of terms/, (model, x) => model.minimize(x as never)],
  [/"cake" in the objective is a variable of another model/, (model) => model.minimize([cafe().cake])],
  [/a constant in the objective is Infinity/, (model) => model.minimize([Infinity])],
  [/the cost of "cake" is NaN/, (model) => model.minimize(Float64Array.of(1, NaN))],
  [/1 costs for 2 variables/, (model) => model.minimize(Float64Array.of(1))],
  [/"cake", is not binary/, (model, x) => model.addConstraint([x], { upper: 1, when: x })],
  [/undefined in place of a variable/, (model, x) => model.addConstraint([x], { upper: 1, when: undefined })],
  [/appears twice in the set/, (model, x) => model.addSos(1, [x, x])],
  [/variables\[0\] is 2/, (model) => model.addConstraints({ ...ROW, variables: [2] })],
  [/coefficients\[0\] is NaN/, (model) => model.addConstraints({ ...ROW, coefficients: [NaN] })],
  [/starts must begin with 0 and end with 1/, (model) => model.addConstraints({ ...ROW, starts: [0] })],
  [/starts\[2\] is 1/, (model) => model.addConstraints({ ...ROW, starts: [0, 2, 1] })],
])('a call fails with %s and changes nothing', (message, call) => {
  const { model, cake } = cafe();
  const before = model.toMps();
  expect(() => call(model, cake)).toThrow(message);
  expect(() => call(model, cake)).toThrow(InputError);
  expect(model.toMps()).toBe(before);
});

test('numbers reach SCIP to the last bit', async () => {
  const size = fc.double({ min: 1e-6, max: 1e12, noNaN: true });
  const numbers = fc.sample(fc.noBias(size), { seed: 1, numRuns: 200 }).map((value, k) => (k % 2 ? -value : value));
  const costs = Float64Array.of(0.1, -1 / 3, 0.75, ...numbers);
  const model = new Model();
  model.addVariables('x', costs.length);
  model.minimize(costs);
  const solver = new (loadAddon().Solver)('model');
  solver.read((await prepareModel(model)).bytes, 'mps');
  expect(solver.columns().objective).toEqual(costs);
  solver.free();
});

test('a captured model stays as it was', async () => {
  const { model, tea } = cafe();
  const [captured] = captureModels(model);
  model.addConstraint([tea, model.addVariable('late')], { upper: 1 });
  model.minimize([[1, tea, tea]]);
  expectOptimum(await solve(captured!), 26);
});
