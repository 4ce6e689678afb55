import type { CommandModule } from 'yargs';

export const command: CommandModule = {
  command: 'tsp',
  describe: false,
  handler() {
    throw new Error('tsp is not built yet');
  },
};
