import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadModel, type ModelSource } from '../../../src/model/input/index.js';
import { ANY_NAME, bruteForce, build, evaluate, plans, type Plan } from './random-models.js';
import { spellLp, spellMps, type Pick } from './spellings.js';
import { RUNS, useSolver } from './support.js';

const solve = useSolver();

async function expectAgreement(plan: Plan, source: ModelSource): Promise<void> {
  const optimum = bruteForce(plan);
  const { status, objective, values } = await solve(source);
  if (optimum === null) return expect(status).toMatch(/^infeasible/);
  expect(status).toBe('optimal');
  expect(objective).toBeCloseTo(optimum, 4);
  const names = plan.variables.map(({ name }) => name);
  expect(Object.keys(values!).sort()).toEqual(names.toSorted());
  const point = names.map((name) => Math.round(values![name]!) + 0);
  expect(evaluate(plan, point)).toBeCloseTo(optimum);
}

test('a built model and its exports agree with brute force, under any names', async () => {
  const property = fc.asyncProperty(plans(ANY_NAME, true), async (plan) => {
    const model = build(plan);
    for (const source of [model, { text: model.toLp() }, await loadModel(model)]) await expectAgreement(plan, source);
  });
  await fc.assert(property, RUNS);
});

const SPELLINGS: [string, string[], (plan: Plan, pick: Pick) => string][] = [
  ['LP', ['x[1,-2]', 'bin', 'max', 'e1'], spellLp],
  ['free MPS', ['x[1,-2]', 'RHS', 'UP', '1'], (plan, pick) => spellMps(plan, pick, false)],
  ['fixed MPS', ['a b', 'a_b', 'a  1', '1'], (plan, pick) => spellMps(plan, pick, true)],
];

test.each(SPELLINGS)("%s in any spelling and encoding gives the builder's optimum", async (_, odd, spell) => {
  const names = fc.constantFrom('x', 'y', 'z', 'thé', ...odd);
  const property = fc.asyncProperty(plans(names, false), fc.infiniteStream(fc.nat()), async (plan, dice) => {
    const pick: Pick = (...choices) => choices[dice.next().value % choices.length]!;
    const text = spell(plan, pick).replaceAll('\n', pick('\n', '\r\n', '\r'));
    const encoding = pick('utf8', 'utf16le', 'latin1');
    await expectAgreement(plan, build(plan));
    await expectAgreement(plan, {
      bytes: Buffer.from(encoding === 'latin1' ? text : pick('', '\ufeff') + text, encoding),
    });
  });
  await fc.assert(property, RUNS);
});
