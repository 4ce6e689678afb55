import { describe, expect, it } from 'vitest';
import { drawTour } from '../../../src/apps/tsp/draw.js';
import { edgeName } from '../../../src/apps/tsp/flow-model.js';
import { randomInstance } from '../../../src/apps/tsp/instance.js';
import { splitOnShortestEdges } from '../../../src/apps/tsp/split.js';
import { tourOf } from '../../../src/apps/tsp/tour.js';

const onLine = { ...randomInstance(6, 1), distance: (i: number, j: number) => Math.abs(i * i - j * j) };

function valuesOf(...cycles: number[][]): Record<string, number> {
  const names = cycles.flatMap((cycle) => cycle.map((city, index) => edgeName([city, cycle.at(index - 1)!])));
  return Object.fromEntries(names.map((name) => [name, 1]));
}

describe('tours', () => {
  it('follows the chosen edges from city 1', () => {
    expect(tourOf(onLine, { values: valuesOf([5, 6, 4, 2, 1, 3]), objective: 70 })).toEqual([1, 2, 4, 6, 5, 3]);
  });

  it.each([
    [valuesOf([1, 2, 3], [4, 5, 6]), 'back at city 1 after 3 of 6 cities'],
    [{ ...valuesOf([1, 2, 3, 4, 5, 6]), x_5_3: 1 }, 'city 3 has 3 edges'],
    [valuesOf([1, 2, 3, 4, 5, 6]), 'the tour is 70 long, but its objective is 56'],
  ])('refuses a false answer (%#)', (values, message) => {
    expect(() => tourOf(onLine, { values, objective: 56 })).toThrow(message);
  });

  it('splits on the shortest edges', () => {
    expect(splitOnShortestEdges(onLine, 4).splitVars).toEqual(['x_2_1', 'x_3_2', 'x_4_3', 'x_3_1']);
  });

  it('draws cities that have only distances, under a name that stays text', () => {
    const svg = drawTour({ ...onLine, name: '<b>&', positions: null }, [1, 2, 3, 4, 5, 6], true);
    expect(svg).toContain('&lt;b&gt;&amp;');
    expect(svg).toContain('Shortest tour: 70');
    expect(svg).not.toContain('NaN');
  });
});
