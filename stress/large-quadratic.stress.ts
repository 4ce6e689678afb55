import { expect, test } from 'vitest';
import { createPool } from '../src/entry/index.js';
import { lp, seededRandom, tinyModel } from '../test/support/models.js';

/** Its first NLP takes many seconds, and until that ends the best solution is 0. */
function nonConvexModel(size: number, products: number) {
  const random = seededRandom(1);
  const names = Array.from({ length: size }, (_, at) => `x${at}`);
  const signed = (most: number) => `${random() < 0.5 ? '-' : '+'} ${2 * random.whole(1, most)}`;
  const pairs = new Set<string>();
  while (pairs.size < products) {
    const first = random.whole(0, size - 2);
    pairs.add(`x${first} * x${random.whole(first + 1, size - 1)}`);
  }
  const linear = names.map((name) => `${signed(5)} ${name}`).join('\n');
  const quadratic = [...pairs].map((pair) => `${signed(5)} ${pair}`).join('\n');
  const bounds = names.map((name) => ` -1 <= ${name} <= 1`).join('\n');
  const row = `${names.join(' + ')} <= ${size / 2}`;
  return lp(`Minimize\n cost: ${linear} + [ ${quadratic} ] / 2\nSubject To\n c: ${row}\nBounds\n${bounds}\nEnd\n`);
}

// It needs a host on which the NLP has begun by the limit, which is why it is not in the test suite.
test('an NLP that the time limit cuts short still gives its solution, and leaves the worker free', async () => {
  const pool = await createPool({ threads: 1 });
  const { status, objective } = await pool.solve(nonConvexModel(900, 9000), { timeLimit: 14 });
  expect([status, objective < 0]).toEqual(['time-limit', true]);
  expect((await pool.solve(tinyModel, { timeLimit: 2 })).objective).toBe(23);
  await pool.close();
});
