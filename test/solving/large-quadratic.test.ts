import { expect, test } from 'vitest';
import { createPool } from '../../src/entry/index.js';
import { lp, seededRandom, tinyModel } from '../support/models.js';

/** Only an NLP finds a solution below this. The corners that SCIP tries first are near 0. */
const GOOD = -1000;

/** Its first NLP is long. */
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

test('an NLP that the time limit cuts short still gives its solution, and leaves the worker free', async () => {
  await using pool = await createPool({ threads: 1 });
  const model = nonConvexModel(500, 5000);
  const finished = await pool.solve(model, { cutoff: GOOD, gap: 1e9 });
  const isCutShort = ({ objective }) => objective < GOOD && objective > finished.objective + 1;
  // The limit is moved both ways until it falls inside the NLP, whose place in time changes with the load on the host.
  let timeLimit = finished.seconds / 2;
  let result = await pool.solve(model, { timeLimit });
  for (let tries = 0; tries < 40 && !isCutShort(result); tries++) {
    timeLimit *= result.objective < GOOD ? 0.7 : 1.25;
    result = await pool.solve(model, { timeLimit });
  }
  expect([result.status, isCutShort(result)]).toEqual(['time-limit', true]);
  expect((await pool.solve(tinyModel)).objective).toBe(23);
});
