import type { CommandModule } from 'yargs';

export const command: CommandModule = {
  command: 'latency',
  describe: false,
  handler() {
    throw new Error('bench latency is not built yet');
  },
};
