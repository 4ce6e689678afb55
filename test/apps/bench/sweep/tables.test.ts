import { expect, it } from 'vitest';
import { gridsOf } from '../../../../src/apps/bench/sweep/grid.js';
import { formatCsv, formatGrid } from '../../../../src/apps/bench/sweep/tables.js';
import type { Run } from '../../../../src/apps/bench/sweep/types.js';

function run(seed: number, split: number, seconds: number, busy: Record<string, number>): Run {
  const hosts = Object.entries(busy).map(([host, time]) => ({ host, tasks: 1, busy: time }));
  const usual = { cities: 9, share: true, timeLimit: null, objective: 1, nodes: 1, workers: 3 };
  return { ...usual, status: 'optimal', seed, split, seconds, hosts };
}

it('sums times and machine time over the instances that have every column', () => {
  const runs = [
    run(1, 0, 8, { a: 8 }),
    run(1, 1, 2, { a: 4, b: 2 }),
    run(2, 0, 4, { b: 4 }),
    run(2, 1, 2, { a: 4 }),
    run(3, 0, 100, { a: 100 }),
  ];
  const columns = [0, 1].map((split) => ({ split, share: true }));
  const [grid] = gridsOf({ cities: [9], seeds: [1, 2, 3], columns }, runs);
  expect(formatGrid(grid!).replace(/ +/g, ' ').split('\n')).toEqual(
    expect.arrayContaining([
      '| 3 | 100.0 | - |',
      '| sum of full rows | 12.0 | 4.0 |',
      '| speed-up | 1.00 | 3.00 |',
      '| a | 8.0 (0.7) | 8.0 (2.0) |',
      '| b | 4.0 (0.3) | 2.0 (0.5) |',
    ]),
  );
});

it("keeps a host's name as one cell of text in CSV", () => {
  expect(formatCsv([run(1, 0, 8, { '=a,"b"': 7 })])).toBe(
    'strategy,cities,seed,split,share,status,objective,seconds,nodes,workers,"busy =a,""b"""\n' +
      'split,9,1,0,true,optimal,1,8,1,3,7\n',
  );
});
