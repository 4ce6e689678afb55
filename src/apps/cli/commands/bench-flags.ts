// What the benchmarks on a folder of models have in common.
import type { Argv, Options } from 'yargs';
import { nameList, textFlag } from '../flag-values.js';

export function withModelFolder(yargs: Argv): Argv<{ folder: string }> {
  return yargs.positional('folder', { type: 'string', demandOption: true, describe: 'Models, with their optima.solu' });
}

export const modelFlags = {
  models: { ...textFlag, coerce: nameList, describe: 'Only these models of the folder' },
  part: {
    ...textFlag,
    choices: ['tuning', 'aside', 'all'] as const,
    default: 'all' as const,
    describe: 'Every third model by name is set aside, and the others are for tuning',
  },
  output: { ...textFlag, describe: 'A JSON file to write after each run, and to resume from' },
  stored: {
    type: 'boolean',
    conflicts: 'redo',
    implies: 'output',
    describe: 'Run nothing, and print the tables of what the output holds',
  },
  json: { type: 'boolean', describe: 'Print JSON in place of tables' },
} satisfies Record<string, Options>;
