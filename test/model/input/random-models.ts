import fc from 'fast-check';
import { Model, type Term } from '../../../src/model/builder/index.js';

const AWKWARD = ['end', 'bin', 'st', 'free', 'inf', 'nan', 'e5', 'S1', 'RHS', "'MARKER'", 'R0', 'obj', 'qmatrixvar'];
const HOSTILE = [
  '__proto__',
  'a b',
  'a_b',
  '%20',
  '$x',
  '* x',
  '\\',
  'x\nEnd',
  '1',
  '#',
  '"',
  '\ud800',
  '−',
  'é'.repeat(300),
];
export const ANY_NAME = fc.oneof(
  fc.constantFrom(...AWKWARD, ...HOSTILE, 'indslack_ind_R0', 'objective value:', '=obj='),
  fc.string({ minLength: 1, maxLength: 4 }),
  fc.string({ minLength: 1, maxLength: 3, unit: 'binary' }),
);

/** Integer variables in small boxes, so that brute force knows the optimum. */
export interface Plan {
  maximize: boolean;
  offset: number;
  variables: { name: string; lower: number; upper: number; cost: number }[];
  rows: { coefficients: number[]; lower: number; upper: number; square: number; condition?: 0 | 1; name?: string }[];
  /** The objective's coefficient of the first variable times the last. */
  product: number;
  sos?: 1 | 2;
}

export function plans(names: fc.Arbitrary<string>, extras: boolean): fc.Arbitrary<Plan> {
  const half = fc.integer({ min: -8, max: 8 }).map((number) => number / 2);
  const rarely = <T, U>(value: fc.Arbitrary<T>, usual: U): fc.Arbitrary<T | U> =>
    extras ? fc.oneof(value, fc.constant(usual), fc.constant(usual)) : fc.constant(usual);
  const variable = fc.record({ name: names, lower: fc.integer({ min: -3, max: 1 }), width: fc.nat(3), cost: half });
  const row = fc.record({
    coefficients: fc.array(half, { minLength: 4, maxLength: 4 }),
    middle: half,
    reach: fc.constantFrom([0, 0], [4, 3], [Infinity, 2], [2, Infinity], [Infinity, 4], [Infinity, Infinity]),
    square: rarely(half, 0),
    condition: rarely(fc.constantFrom<0 | 1>(0, 1), undefined),
    name: rarely(names, undefined),
  });
  return fc
    .record({
      maximize: fc.boolean(),
      offset: half,
      variables: fc.uniqueArray(variable, { minLength: 2, maxLength: 4, selector: ({ name }) => name }),
      rows: fc.uniqueArray(row, { maxLength: 3, selector: (made) => made.name ?? made }),
      product: rarely(half, 0),
      sos: rarely(fc.constantFrom<1 | 2>(1, 2), undefined),
    })
    .map((plan) => ({
      ...plan,
      // The first variable is binary, to serve as a condition.
      variables: plan.variables.map(({ name, lower, width, cost }, k) =>
        k === 0 ? { name, cost, lower: 0, upper: 1 } : { name, cost, lower, upper: lower + width },
      ),
      rows: plan.rows.map(({ coefficients, middle, reach, square, condition, name }) => ({
        coefficients: coefficients.slice(0, plan.variables.length),
        lower: middle - reach[0],
        upper: middle + reach[1],
        square: condition === undefined ? square : 0,
        condition,
        name,
      })),
    }));
}

export function build(plan: Plan): Model {
  const model = new Model();
  const x = plan.variables.map(({ name, lower, upper }) => model.addVariable(name, { type: 'integer', lower, upper }));
  const [first, last] = [x[0]!, x.at(-1)!];
  for (const { coefficients, lower, upper, square, condition, name } of plan.rows) {
    const terms = coefficients.map((value, k): Term => [value, x[k]!]);
    if (square !== 0) terms.push([square, last, last]);
    const conditions = condition === undefined ? {} : { [condition ? 'when' : 'unless']: first };
    model.addConstraint(terms, { lower, upper, name, ...conditions });
  }
  if (plan.sos) model.addSos(plan.sos, x);
  const objective = plan.variables.map(({ cost }, k): Term => [cost, x[k]!]);
  if (plan.product !== 0) objective.push([plan.product, first, last]);
  model[plan.maximize ? 'maximize' : 'minimize']([...objective, plan.offset]);
  return model;
}

/** The objective at a point, or null if the point is infeasible. */
export function evaluate(plan: Plan, point: number[]): number | null {
  const dot = (values: number[]): number => values.reduce((sum, value, k) => sum + value * point[k]!, 0);
  const nonzero = point.flatMap((value, k) => (value === 0 ? [] : [k]));
  if (plan.sos && nonzero.at(-1)! - nonzero[0]! >= plan.sos) return null;
  for (const { coefficients, lower, upper, square, condition } of plan.rows) {
    const activity = dot(coefficients) + square * point.at(-1)! ** 2;
    if ((condition ?? point[0]) === point[0] && (activity < lower || activity > upper)) return null;
  }
  return plan.offset + dot(plan.variables.map(({ cost }) => cost)) + plan.product * point[0]! * point.at(-1)!;
}

export function bruteForce(plan: Plan): number | null {
  let points: number[][] = [[]];
  for (const { lower, upper } of plan.variables) {
    points = points.flatMap((point) => Array.from({ length: upper - lower + 1 }, (_, k) => [...point, lower + k]));
  }
  const values = points.map((point) => evaluate(plan, point)).filter((value) => value !== null);
  return values.length === 0 ? null : (plan.maximize ? Math.max : Math.min)(...values);
}
