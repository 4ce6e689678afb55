import type { Problem } from '../../../src/engines/highs/addon.js';

type Row = [lower: number, coefficients: number[], upper: number];

/** Its variables are binary, unless `changes` says otherwise. */
export function denseProblem(costs: number[], rows: Row[], changes: Partial<Problem> = {}): Problem {
  const count = costs.length;
  return {
    objective: Float64Array.from(costs),
    offset: 0,
    lower: new Float64Array(count),
    upper: new Float64Array(count).fill(1),
    integrality: new Uint8Array(count).fill(1),
    rowLower: Float64Array.from(rows, (row) => row[0]),
    rowUpper: Float64Array.from(rows, (row) => row[2]),
    starts: Int32Array.from({ length: rows.length + 1 }, (_, row) => row * count),
    columns: Int32Array.from(rows.flatMap(() => costs.map((_, column) => column))),
    coefficients: Float64Array.from(rows.flatMap((row) => row[1])),
    ...changes,
  };
}

export const dot = (a: ArrayLike<number>, b: ArrayLike<number>) =>
  Array.from(a).reduce((sum, x, i) => sum + x * b[i], 0);

function randomIntegers(seed: number) {
  return (count: number, below: number) =>
    Array.from({ length: count }, () => Math.floor(((seed = (seed * 48271 + 11) % 2147483647) / 2147483647) * below));
}

/** A knapsack with three rows and an offset, and its optimum by enumeration. */
export function knapsack(seed: number) {
  const random = randomIntegers(seed * 7919);
  const costs = random(12, 100).map((gain) => -gain - 1);
  const rows = [0, 1, 2].map((): Row => [-Infinity, random(12, 50), 130]);
  let optimum = Infinity;
  for (let bits = 0; bits < 2 ** 12; bits++) {
    const point = costs.map((_, at) => (bits >> at) & 1);
    if (rows.every((row) => dot(row[1], point) <= row[2])) optimum = Math.min(optimum, dot(costs, point) + 1000);
  }
  return { problem: denseProblem(costs, rows, { offset: 1000 }), optimum };
}

/** A market split, which no search ends in hours. It minimises the slack that `planted` does without. */
export function marketSplit() {
  const [items, markets] = [70, 8];
  const random = randomIntegers(1);
  const planted = [...random(items, 2), ...Array(2 * markets).fill(0)];
  const rows = Array.from({ length: markets }, (_, market): Row => {
    const row = [...random(items, 100), ...Array(2 * markets).fill(0)];
    row.splice(items + 2 * market, 2, 1, -1);
    return [dot(row, planted), row, dot(row, planted)];
  });
  const costs = planted.map((_, at) => Number(at >= items));
  const upper = Float64Array.from(costs, (cost) => (cost ? Infinity : 1));
  return { problem: denseProblem(costs, rows, { upper }), planted: Float64Array.from(planted) };
}
