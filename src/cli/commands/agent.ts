import type { CommandModule } from 'yargs';

export const command: CommandModule = {
  command: 'agent',
  describe: false,
  handler() {
    throw new Error('agent is not built yet');
  },
};
