import { describe, expect, test } from 'vitest';
import { solve } from '../../src/entry/index.js';
import { bruteForce, lp, marketSplit, nonlinearModel, tinyModel, toLp } from '../support/models.js';

const pureLp = lp('Maximize\n obj: x + y + 10\nSubject To\n a: 2 x + y <= 4\n b: x + 2 y <= 4\nEnd\n');
const unbounded = lp('Maximize\n obj: x + y\nSubject To\n a: x - y <= 1\nGeneral\n x y\nEnd\n');

/** The objective falls without end along `ray`, so the model is unbounded exactly if the rest has a solution. */
function withRay(model) {
  return lp(toLp({ ...model, sense: 1 }).text.replace(' cost: ', ' cost: - ray '));
}

describe.each(['auto', 'tree', 'race', 'split'])('%s', (strategy) => {
  const run = (model, options = {}) => solve(model, { strategy, threads: 2, ...options });

  test('maximises', async () => {
    expect(await run(tinyModel)).toMatchObject({
      status: 'optimal',
      objective: 23,
      bound: 23,
      gap: 0,
      values: { chairs: 3, tables: 2 },
    });
  });

  test('solves a pure LP with an offset', async () => {
    const { status, objective } = await run(pureLp);
    expect(status).toBe('optimal');
    expect(objective).toBeCloseTo(10 + 8 / 3, 8);
  });

  test('solves a nonlinear model', async () => {
    const { status, objective } = await run(nonlinearModel);
    expect(status).toBe('optimal');
    expect(objective).toBeCloseTo(8.5, 4);
  });

  test('gives an unbounded model no objective', async () => {
    expect(await run(unbounded)).toMatchObject({ status: 'unbounded', objective: null, bound: null, values: null });
  });

  test('tells an infeasible model with an improving ray from an unbounded one', async () => {
    const models = [0, 1, 2, 3, 4, 5].map((seed) => marketSplit(seed, 12, 2, 2));
    const expected = models.map((model) => (bruteForce(model) === null ? 'infeasible' : 'unbounded'));
    expect(new Set(expected).size).toBe(2);
    const statuses = [];
    for (const model of models) statuses.push((await run(withRay(model))).status);
    expect(statuses).toEqual(expected);
  });

  test('looks only for what is better than the cutoff', async () => {
    expect(await run(tinyModel, { cutoff: 22.5 })).toMatchObject({ status: 'optimal', objective: 23 });
    expect(await run(tinyModel, { cutoff: 23 })).toMatchObject({ status: 'cutoff', objective: null, bound: 23 });
  });
});

describe('several models', () => {
  const part = (sense, bound) =>
    lp(`${sense}\n obj: 2 x + own${bound}\nSubject To\n a: x <= ${bound}\n b: own${bound} = 1\nGeneral\n x\nEnd\n`);

  test('are subproblems, each with its own variables', async () => {
    const result = await solve([part('Maximize', 3), part('Maximize', 9), part('Maximize', 5)], { threads: 2 });
    expect(result).toMatchObject({ status: 'optimal', objective: 19 });
    expect(result.values).toEqual({ x: 9, own9: 1 });
  });

  test('must agree in their sense', async () => {
    await expect(solve([part('Maximize', 3), part('Minimize', 9)], { threads: 2 })).rejects.toThrow(
      /all minimise or all maximise/,
    );
  });
});

test('a split names its variables, and halves general integers', async () => {
  const result = await solve(tinyModel, { threads: 1, splitVars: ['tables', 'chairs'] });
  expect(result).toMatchObject({ status: 'optimal', objective: 23, workers: [{ tasks: 5 }] });
  await expect(solve(tinyModel, { threads: 1, splitVars: ['stools'] })).rejects.toThrow(/cannot split on stools/);
});
