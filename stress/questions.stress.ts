import { expect, test } from 'vitest';
import { seeds, usePool } from '../test/api/questions/pools.js';
import { checkConflict } from '../test/api/questions/seeded-conflicts.js';
import { checkDuals } from '../test/api/questions/seeded-duals.js';

const pool = usePool({ threads: 2 });

test('duals of 500 LPs and 100 mixed models', async () => {
  let compared = 0;
  for (const seed of seeds(500)) compared += Number(await checkDuals(pool, seed));
  for (const seed of seeds(100)) await checkDuals(pool, 500 + seed, 0.4);
  console.log(`${compared} of the LPs have unique duals, and those equal HiGHS's`);
  expect(compared).toBeGreaterThan(250);
});

test('conflicts of 200 infeasible models', async () => {
  const sizes = [];
  for (const seed of seeds(200)) sizes.push(await checkConflict(pool, seed));
  console.log(`conflicts have ${Math.min(...sizes)} to ${Math.max(...sizes)} members`);
});
