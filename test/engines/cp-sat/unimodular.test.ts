import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isNetworkLike } from '../../../src/engines/cp-sat/unimodular.js';

const entriesOf = (matrix) =>
  matrix.flatMap((signs, row) => signs.flatMap((sign, column) => (sign === 0 ? [] : { row, column, sign })));

function determinant(matrix) {
  if (matrix.length === 0) return 1;
  const minor = (at) => matrix.slice(1).map((row) => row.filter((_, column) => column !== at));
  return matrix[0].reduce((sum, entry, at) => sum + (entry && (-1) ** at * entry * determinant(minor(at))), 0);
}

function isTotallyUnimodular(matrix) {
  const part = (items, mask) => items.filter((_, at) => mask & (1 << at));
  for (let rows = 1; rows < 1 << matrix.length; rows++) {
    for (let columns = 1; columns < 1 << matrix[0].length; columns++) {
      const square = part(matrix, rows).map((row) => part(row, columns));
      if (square.length === square[0].length && Math.abs(determinant(square)) > 1) return false;
    }
  }
  return true;
}

test('no matrix passes that has a determinant beyond 1', () => {
  const row = fc.array(fc.constantFrom(0, 0, 0, 1, -1), { minLength: 5, maxLength: 5 });
  const matrices = fc.sample(fc.array(row, { minLength: 3, maxLength: 5 }), { seed: 1, numRuns: 2000 });
  const passing = matrices.filter((matrix) => isNetworkLike(entriesOf(matrix)));
  expect(passing.filter((matrix) => !isTotallyUnimodular(matrix))).toEqual([]);
  expect(passing.length).toBeGreaterThan(500);
  expect(matrices.length - passing.length).toBeGreaterThan(200);
});

// prettier-ignore
test.each([
  ['flows with a capacity on each arc', true, [[1, 1, 0], [-1, 0, 1], [0, -1, -1], [1, 0, 0], [0, 1, 0]]],
  ['differences of start times', true, [[1, -1, 0], [0, 1, -1], [1, 0, -1], [-1, 1, 0]]],
  ['a transport problem', true, [[1, 1, 0, 0], [0, 0, 1, 1], [1, 0, 1, 0], [0, 1, 0, 1]]],
  ['an odd cycle', false, [[1, 1, 0], [0, 1, 1], [1, 0, 1]]],
])('%s: %s', (_, passes, matrix) => {
  expect(isNetworkLike(entriesOf(matrix))).toBe(passes);
});
