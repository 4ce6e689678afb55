import type { CommandModule } from 'yargs';
import { command as cores } from './bench-cores.js';
import { command as latency } from './bench-latency.js';
import { command as speed } from './bench-speed.js';
import { command as sweep } from './bench-sweep.js';

export const command: CommandModule = {
  command: 'bench',
  describe: 'Measure speed, the gain from more cores, latency, or the effect of a split',
  builder: (bench) =>
    bench
      .command(speed)
      .command(cores)
      .command(latency)
      .command(sweep)
      .demandCommand(1, 'name a benchmark: speed, cores, latency or sweep'),
  handler: () => undefined,
};
