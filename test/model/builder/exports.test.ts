import loadHighs from 'highs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ANY_NAME, bruteForce, build, plans } from '../input/random-models.js';

test('HiGHS reads an exported LP file as the same model', async () => {
  const highs = await loadHighs();
  const names = ANY_NAME.filter((name) => name.length < 50);
  const property = fc.property(plans(names, false), (plan) => {
    const { Status, ObjectiveValue } = highs.solve(build(plan).toLp());
    const optimum = bruteForce(plan);
    expect(Status).toBe(optimum === null ? 'Infeasible' : 'Optimal');
    if (optimum !== null) expect(ObjectiveValue).toBeCloseTo(optimum);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});
