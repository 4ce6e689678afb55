import { expect, test } from 'vitest';
import { lackOfMemory } from '../../../src/engines/worker/memory.js';

const large = [{ bytes: { length: 100 * 2 ** 20 } }];
const host = (gibibytes: number) => () => gibibytes * 2 ** 30;

test('a host takes as many workers as its memory holds, and always one', () => {
  const fitting = (gibibytes) => [0, 1, 2, 3, 4, 5].filter((rank) => !lackOfMemory(large, rank, host(gibibytes)));
  expect([fitting(1), fitting(16), fitting(64)]).toEqual([[0], [0, 1, 2, 3], [0, 1, 2, 3, 4, 5]]);
  expect(lackOfMemory(large, 4, host(16))).toMatch(/3\.9 GiB.*16\.0 GiB.*maxWorkers/);
});
