import { expect, test } from 'vitest';
import { checkLazyWithLostAgent } from '../test/api/questions/lost-agent.js';
import { seeds, usePool } from '../test/api/questions/pools.js';
import { checkConflict } from '../test/api/questions/seeded-conflicts.js';
import { checkDuals } from '../test/api/questions/seeded-duals.js';
import { checkLazyResume, lazyCase } from '../test/api/questions/seeded-lazy.js';
import { checkSolutions } from '../test/api/questions/seeded-solutions.js';
import { scratch } from '../test/support/cli.js';

const pool = usePool({ threads: 2 });
const four = usePool({ threads: 4 });
/** 200 seeds in four tests, each of which can be run by itself. */
const QUARTERS = [0, 50, 100, 150];
const fifty = (first: number) => seeds(50).map((seed) => first + seed);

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

test.each(QUARTERS)('the K best of 50 models, from seed %i', async (first) => {
  let shared = 0;
  for (const seed of fifty(first)) shared += Number(await checkSolutions(four, seed));
  console.log(`${shared} of them shared a tree`);
  expect(shared).toBeGreaterThan(0);
});

test.each(QUARTERS)('50 lazy models, from seed %i', async (first) => {
  for (const seed of fifty(first)) {
    const { source, options, check } = lazyCase(seed);
    check(await four.solve(source, { ...options, maxWorkers: 1 + (seed % 4) }));
  }
});

test.each(QUARTERS)('50 resumed lazy models, from seed %i', async (first) => {
  const path = scratch();
  let resumed = 0;
  for (const seed of fifty(first)) resumed += Number(await checkLazyResume(pool, seed, path(`${seed}`)));
  console.log(`${resumed} of them were stopped before their end`);
  expect(resumed).toBeGreaterThan(25);
});

test.each(QUARTERS)('50 lazy models with a lost agent, from seed %i', async (first) => {
  const hits = await checkLazyWithLostAgent(fifty(first));
  console.log(`${hits} of them lost work in progress`);
  expect(hits).toBeGreaterThan(25);
});
