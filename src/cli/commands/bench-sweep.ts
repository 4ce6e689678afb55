import type { CommandModule } from 'yargs';

export const command: CommandModule = {
  command: 'sweep',
  describe: false,
  handler() {
    throw new Error('bench sweep is not built yet');
  },
};
