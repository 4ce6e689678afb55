// One of the two processes that `dscip bench latency --measure cost` compares.
import type { PollingRun } from '../apps/bench/latency/polling-cost.js';
import { createPool } from '../api/library/pool.js';

const pool = await createPool({ threads: 1 });

async function processorTime({ model, parameters }: PollingRun): Promise<number> {
  const before = process.cpuUsage();
  await pool.solve(model, { strategy: 'race', parameters });
  const { user, system } = process.cpuUsage(before);
  return user + system;
}

process.on('message', (run: PollingRun) => void processorTime(run).then((time) => process.send?.(time)));
process.on('disconnect', () => void pool.close());
process.send?.('ready');
