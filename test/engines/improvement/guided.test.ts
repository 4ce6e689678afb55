import { expect, test } from 'vitest';
import { Guided } from '../../../src/engines/improvement/guided.js';
import { Neighbourhoods } from '../../../src/engines/improvement/neighbourhoods.js';
import { seededRandom } from '../../support/models.js';

const SIZE = 200;

/** One row over integer variables from 0 to 3, with an LP solution that differs from the best one in a few of them. */
function scene(seed) {
  const random = seededRandom(seed);
  const filled = (value) => Float64Array.from({ length: SIZE }, (_, at) => value(at));
  const problem = {
    lower: filled(() => 0),
    upper: filled(() => 3),
    integrality: new Uint8Array(SIZE).fill(1),
    starts: Int32Array.of(0, SIZE),
    columns: Int32Array.from({ length: SIZE }, (_, at) => at),
  };
  const best = filled(() => random.whole(0, 3));
  const values = filled((at) => (random() < 0.1 ? random.whole(0, 2) + 0.5 : best[at]));
  const costs = filled(() => [1, 100, Infinity][random.whole(0, 2)]);
  const guided = new Guided(problem, new Neighbourhoods(problem, random), random);
  return { guided, best, values, costs, all: [...best.keys()] };
}

test('a guided part frees what the LP disputes, then what is cheap, and never what is fixed for good', () => {
  for (let seed = 1; seed <= 50; seed++) {
    const { guided, best, values, costs, all } = scene(seed);
    guided.follow({ values, costs });
    for (const choose of guided.all) {
      const { centre, free } = choose(best, 0.35);
      const agreed = all.filter((at) => values[at] === best[at]);
      expect(all.filter((at) => values[at] !== best[at] && !free[at])).toEqual([]);
      expect([...new Set(agreed.filter((at) => free[at]).map((at) => costs[at]))]).toEqual([1]);
      expect(agreed.map((at) => centre[at])).toEqual(agreed.map((at) => best[at]));
      const widest = choose(best, 0.99).free;
      expect(agreed.filter((at) => widest[at] && costs[at] === Infinity)).toEqual([]);
    }
  }
});

test('without a solution only rounding has a part, and a guide of another size is ignored', () => {
  const { guided, best, values, costs } = scene(1);
  guided.follow({ values: values.subarray(1), costs });
  expect(guided.all.map((choose) => choose(best, 0.3))).toEqual([null, null]);
  guided.follow({ values, costs });
  expect(guided.all.map((choose) => choose(null, 0.3) !== null)).toEqual([false, true]);
});
