import fc from 'fast-check';
import { expect, test } from 'vitest';
import { extendHistory, MAX_POINTS, senseOf } from '../../../src/api/client/history.js';
import type { HistoryPoint } from '../../../src/api/client/protocol.js';

test('a long history keeps its ends and stays evenly spread', () => {
  const history: HistoryPoint[] = [];
  for (let second = 0; second <= 5000; second++)
    extendHistory(history, { seconds: second, objective: 1e4, bound: second });
  const times = history.map((point) => point.seconds);
  expect([times.length, times[0], times.at(-1)]).toEqual([MAX_POINTS, 0, 5000]);
  expect(Math.max(...times.slice(1).map((time, i) => time - times[i]!))).toBeLessThan((3 * 5000) / MAX_POINTS);
});

test('the sense read from a history is never the wrong one', () => {
  const distance = fc.option(fc.nat(5));
  fc.assert(
    fc.property(fc.constantFrom(1, -1), fc.array(fc.tuple(distance, distance)), (sense, draws) => {
      const history: HistoryPoint[] = [];
      let [above, below] = [Infinity, Infinity];
      draws.forEach(([record, bound], seconds) => {
        [above, below] = [Math.min(above, record ?? Infinity), Math.min(below, bound ?? Infinity)];
        const objective = above < Infinity ? 7 + sense * above : null;
        extendHistory(history, { seconds, objective, bound: below < Infinity ? 7 - sense * below : null });
      });
      const apart = history.some(({ objective, bound }) => objective !== null && bound !== null && objective !== bound);
      expect(apart ? [sense] : [sense, null]).toContain(senseOf(history));
    }),
    { seed: 1, numRuns: 300 },
  );
});
