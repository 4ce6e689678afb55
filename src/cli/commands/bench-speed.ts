import type { CommandModule } from 'yargs';

export const command: CommandModule = {
  command: 'speed',
  describe: false,
  handler() {
    throw new Error('bench speed is not built yet');
  },
};
