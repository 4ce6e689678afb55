import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { createPool, type Pool } from '../../../src/api/library/pool.js';
import { flowModel } from '../../../src/apps/tsp/flow-model.js';
import { citiesOf, randomInstance, type Instance } from '../../../src/apps/tsp/instance.js';
import { splitOnShortestEdges } from '../../../src/apps/tsp/split.js';
import { lengthOf, tourOf } from '../../../src/apps/tsp/tour.js';
import { parseTsplib } from '../../../src/apps/tsp/tsplib.js';
import { hasShared, sharedFolder } from '../../support/shared.js';

function shortestByBruteForce({ distance, size }: Instance): number {
  const finish = (at: number, rest: number[]): number =>
    rest.length === 0
      ? distance(at, 1)
      : Math.min(...rest.map((next, index) => distance(at, next) + finish(next, rest.toSpliced(index, 1))));
  return finish(1, citiesOf({ size }).slice(1));
}

describe('the flow model', () => {
  let pool: Pool;
  beforeAll(async () => void (pool = await createPool({ threads: 2 })));
  afterAll(() => pool.close());

  async function shortest(instance: Instance, options = {}): Promise<number> {
    const result = await pool.solve(flowModel(instance), options);
    expect(result.status).toBe('optimal');
    return lengthOf(instance, tourOf(instance, result)!);
  }

  it.each([3, 4, 7, 9])('agrees with brute force on %i random cities, under every strategy', async (size) => {
    const instance = randomInstance(size, 5);
    const expected = shortestByBruteForce(instance);
    for (const options of [{}, { strategy: 'tree' }, { strategy: 'race' }, splitOnShortestEdges(instance, 3)]) {
      expect(await shortest(instance, options)).toBeCloseTo(expected, 6);
    }
  });

  it('joins two distant triangles that would be shorter as subtours', async () => {
    const distance = (i: number, j: number): number => (i % 2 === j % 2 ? 1 : 100);
    expect(await shortest({ ...randomInstance(6, 0), distance })).toBe(204);
  });

  it("uses a file's fixed edges", async () => {
    const square = 'DIMENSION 4\nEDGE_WEIGHT_TYPE EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 0\n3 3 4\n4 0 4\n';
    expect(await shortest(parseTsplib(square, 'square'))).toBe(14);
    expect(await shortest(parseTsplib(`${square}FIXED_EDGES_SECTION\n1 3\n-1\n`, 'square'))).toBe(16);
  });

  it.skipIf(!hasShared).each([
    ['burma14', 3323],
    ['gr17', 2085],
  ])('gives the published optimum of %s', async (name, optimum) => {
    const path = join(sharedFolder, 'models', 'tsplib', `${name}.tsp`);
    expect(await shortest(parseTsplib(readFileSync(path, 'utf8'), path))).toBe(optimum);
  });
});
