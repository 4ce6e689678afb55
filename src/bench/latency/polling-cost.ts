import { createPool } from '../../library/pool.js';
import type { SolveOptions } from '../../library/types.js';
import { mean, sum } from '../statistics.js';
import type { Workload } from './measure.js';
import type { Poll, PollingCost } from './types.js';

const PARAMETERS: Record<Poll, SolveOptions['parameters']> = {
  all: {},
  events: { 'dscip/poll': 'events', 'propagating/dscip/freq': -1 },
};

/**
 * One worker gets no foreign records, so it takes the same steps under both ways of polling, and the difference in
 * processor time is the cost of the polls. Null if there was time for fewer than two pairs of solves.
 */
export async function measurePollingCost({ models, seconds, log }: Workload): Promise<PollingCost | null> {
  const pool = await createPool({ threads: 1 });
  const signal = AbortSignal.timeout(Math.ceil(1000 * seconds));
  const timeOf = async (round: number, poll: Poll): Promise<number> => {
    const before = process.cpuUsage();
    await pool.solve(models(round), { strategy: 'race', signal, parameters: PARAMETERS[poll] });
    const { user, system } = process.cpuUsage(before);
    return user + system;
  };
  const extras: number[] = [];
  try {
    for (let round = 0; !signal.aborted; round++) {
      // This order cancels a steady drift, and the advantage of going second.
      const times = { all: 0, events: 0 };
      for (const poll of ['all', 'events', 'events', 'all'] as const) times[poll] += await timeOf(round, poll);
      if (!signal.aborted) extras.push(times.all / times.events - 1);
      log(`cost of polling: ${extras.length} models`);
    }
  } finally {
    await pool.close();
  }
  if (extras.length < 2) return null;
  const average = mean(extras);
  const variance = sum(extras.map((extra) => (extra - average) ** 2)) / (extras.length - 1);
  return { pairs: 2 * extras.length, mean: average, standardError: Math.sqrt(variance / extras.length) };
}
