import type { CommandModule } from 'yargs';
import { tspFlags, type TspFlags } from '../tsp-flags.js';

export const command: CommandModule<object, TspFlags> = {
  command: 'tsp [file]',
  describe: 'Find the shortest tour through random cities, or those of a TSPLIB file',
  builder: (yargs) => yargs.positional('file', { type: 'string', describe: 'A TSPLIB file' }).options(tspFlags),
  handler: async (given) => (await import('../run-tsp.js')).runTsp(given),
};
