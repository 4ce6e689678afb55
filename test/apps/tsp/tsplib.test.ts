import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../src/core/errors.js';
import { citiesOf, edgesOf } from '../../../src/apps/tsp/instance.js';
import { parseTsplib } from '../../../src/apps/tsp/tsplib.js';

function withCities(type: string, ...cities: string[]): string {
  const rows = cities.map((coordinates, index) => `${index + 1} ${coordinates}\n`).join('');
  return `NAME : t\nTYPE : TSP\nDIMENSION : ${cities.length}\nEDGE_WEIGHT_TYPE : ${type}\nNODE_COORD_SECTION\n${rows}EOF\n`;
}

function withMatrix(form: string, size: number, weights: string): string {
  return `DIMENSION: ${size}\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: ${form}\nEDGE_WEIGHT_SECTION\n${weights}\n`;
}

/** In the order 2-1, 3-1, 3-2, 4-1 and so on. */
function distances(text: string): number[] {
  const instance = parseTsplib(text, 't.tsp');
  return edgesOf(instance).map(([i, j]) => {
    expect(instance.distance(j, i)).toBe(instance.distance(i, j));
    return instance.distance(i, j);
  });
}

const TRIANGLE = withCities('EUC_2D', '0 0', '3 0', '0 4');

describe('TSPLIB files', () => {
  it.each([
    ['EUC_2D', ['0 0', '1 1', '2.5 0'], [1, 3, 2]],
    ['CEIL_2D', ['0 0', '1 1', '3 4'], [2, 5, 4]],
    ['ATT', ['0 0', '10 30', '10 0'], [10, 4, 10]],
    ['MAN_2D', ['0 0', '1.3 1.3', '-4 0'], [3, 4, 7]],
    ['MAX_2D', ['0 0', '1.3 2.6', '-4 0'], [3, 4, 5]],
    ['EUC_3D', ['0 0 0', '1 2 2', '0 0 2'], [3, 2, 2]],
    // A degree of the equator is 111.3 km, and 0.59 is 59 minutes.
    ['GEO', ['0 0', '0 1.00', '0 -0.59'], [112, 110, 221]],
  ])('rounds %s as TSPLIB does', (type, cities, expected) => {
    expect(distances(withCities(type, ...cities))).toEqual(expected);
  });

  it.each([
    ['FULL_MATRIX', '0 21 31 41\n21 0 32 42\n31 32 0 43\n41 42 43 0'],
    ['UPPER_ROW', '21 31 41 32 42 43'],
    ['LOWER_ROW', '21\n31 32\n41 42 43'],
    ['UPPER_DIAG_ROW', '0 21 31 41 0 32 42 0 43 0'],
    ['LOWER_DIAG_ROW', '0 21 0 31\n32 0 41 42 43 0'],
    ['UPPER_COL', '21 31 32 41 42 43'],
    ['LOWER_COL', '21 31 41 32 42 43'],
    ['UPPER_DIAG_COL', '0 21 0 31 32 0 41 42 43 0'],
    ['LOWER_DIAG_COL', '0 21 31 41 0 32 42 0 43 0'],
  ])('reads the matrix form %s', (form, weights) => {
    expect(distances(withMatrix(form, 4, weights))).toEqual([21, 31, 32, 41, 42, 43]);
  });

  it.each([
    ['Windows line ends', TRIANGLE.replaceAll('\n', '\r\n')],
    ['lower case and tabs', TRIANGLE.toLowerCase().replaceAll(' ', '\t')],
    ['no colons and no EOF', TRIANGLE.replaceAll(' :', '').replace('EOF', '')],
    ['comments and a remark on the type', TRIANGLE.replace('TSP', 'TSP (x)\nCOMMENT: a: b\nCOMMENT: c')],
    ['cities out of order, with exponents', TRIANGLE.replace('2 3 0\n3 0 4', '3 0 4\n\n002 0.3e+01 0')],
  ])('accepts %s', (_, text) => {
    expect(distances(text)).toEqual([3, 4, 5]);
  });

  it.each([
    [TRIANGLE.replace('TSP', 'ATSP'), 't.tsp:2: the TYPE is "ATSP"'],
    [TRIANGLE.replace(': 3', ': 5000'), 't.tsp:3: DIMENSION must be a whole number from 3 to 1000'],
    [TRIANGLE.replace('EUC_2D', 'XRAY1'), 't.tsp:4: unknown EDGE_WEIGHT_TYPE "XRAY1"'],
    [TRIANGLE.replace('3 0 4\n', ''), 't.tsp:5: city 3 of 3 is missing'],
    [TRIANGLE.replace('2 3 0', '2 3,5 0'), 't.tsp:7: "3,5" is not a number'],
    [TRIANGLE.replace('2 3 0', '2 3'), 't.tsp:7: expected a city and 2 coordinates'],
    [TRIANGLE.replace('3 0 4', '2 0 4'), 't.tsp:8: city 2 is given twice'],
    [TRIANGLE.replace('EOF', '4 1 1'), 't.tsp:9: there is no city 4'],
    [TRIANGLE + TRIANGLE, 't.tsp:10: text after EOF'],
    [withMatrix('UPPER_ROW', 3, '1 2'), 't.tsp:4: UPPER_ROW of 3 cities needs 3 numbers, not 2'],
    [withMatrix('FULL_MATRIX', 3, '0 1 2 1 0 3 2 4 0'), 'not symmetric between the cities 3 and 2'],
    ['', 't.tsp: DIMENSION is missing'],
  ])('names the line and the cause of fault %#', (text, message) => {
    expect(() => parseTsplib(text, 't.tsp')).toThrow(message);
  });

  it('reads a damaged file to finite distances, or refuses it as bad input', () => {
    const sample = fc.constantFrom(
      TRIANGLE,
      withCities('GEO', '1 2', '1 2', '90 180'),
      withMatrix('LOWER_ROW', 3, '1 2 3'),
    );
    const patch = fc.string({ unit: fc.constantFrom(...'019 \n-.e:X'), maxLength: 4 });
    const property = fc.property(sample, fc.nat(110), fc.nat(3), patch, (text, at, cut, inserted) => {
      try {
        const instance = parseTsplib(text.slice(0, at) + inserted + text.slice(at + cut), 't.tsp');
        return citiesOf(instance).every((city) => Number.isFinite(instance.distance(1, city)));
      } catch (error) {
        return error instanceof InputError;
      }
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});
