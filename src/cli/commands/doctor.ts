import type { CommandModule } from 'yargs';

export const command: CommandModule = {
  command: 'doctor',
  describe: false,
  handler() {
    throw new Error('doctor is not built yet');
  },
};
