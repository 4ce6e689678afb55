import type { CommandModule } from 'yargs';

export const command: CommandModule = {
  command: 'setup',
  describe: false,
  handler() {
    throw new Error('setup is not built yet');
  },
};
