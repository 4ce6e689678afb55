import type { CommandModule } from 'yargs';

export const command: CommandModule = {
  command: 'serve',
  describe: false,
  handler() {
    throw new Error('serve is not built yet');
  },
};
