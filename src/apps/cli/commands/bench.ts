import type { CommandModule } from 'yargs';
import { command as latency } from './bench-latency.js';
import { command as speed } from './bench-speed.js';
import { command as sweep } from './bench-sweep.js';

export const command: CommandModule = {
  command: 'bench',
  describe: 'Measure speed, record latency, or the effect of a split',
  builder: (bench) =>
    bench.command(speed).command(latency).command(sweep).demandCommand(1, 'name a benchmark: speed, latency or sweep'),
  handler: () => undefined,
};
