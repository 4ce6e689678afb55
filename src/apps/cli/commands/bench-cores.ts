import type { CommandModule, InferredOptionTypes, Options } from 'yargs';
import type { CoresOptions } from '../../bench/cores/index.js';
import { nameList, positiveNumber, textFlag, wholeNumber, wholeNumbers } from '../flag-values.js';
import { untilInterrupted } from '../until-interrupted.js';
import { modelFlags, withModelFolder } from './bench-flags.js';

const MOST_CORES = 256;

const flags = {
  cores: {
    ...textFlag,
    coerce: wholeNumbers('cores', 1, MOST_CORES),
    default: '1,2,4,8,16',
    describe: 'The numbers of cores to try',
  },
  'real-cores': {
    ...textFlag,
    coerce: wholeNumber('real-cores', 1),
    describe: 'Emulate any larger number of cores on this many',
    defaultDescription: 'the usable cores',
  },
  solver: { ...textFlag, coerce: nameList, describe: 'As for dscip solve' },
  strategy: { ...textFlag, describe: 'As for dscip solve' },
  ...modelFlags,
  seeds: { ...textFlag, coerce: wholeNumber('seeds', 1), default: 3, describe: 'Runs per model and number of cores' },
  'time-limit': {
    ...textFlag,
    coerce: positiveNumber('time-limit'),
    default: 300,
    describe: 'Seconds per run, on the emulated clock',
  },
  redo: { type: 'boolean', describe: 'Repeat the runs that the output holds' },
  svg: { ...textFlag, default: 'cores.svg', describe: 'A file for the chart' },
} satisfies Record<string, Options>;

export const command: CommandModule<object, InferredOptionTypes<typeof flags> & { folder: string }> = {
  command: 'cores <folder>',
  describe: 'Measure what more cores would do, real or emulated',
  builder: (yargs) => withModelFolder(yargs).options(flags),
  async handler({ json, solver, strategy, ...rest }) {
    const { benchCores, formatCores } = await import('../../bench/cores/index.js');
    await untilInterrupted(async (signal) => {
      const job = { solver, strategy } as CoresOptions['job'];
      const results = await benchCores({ ...rest, job, signal, log: console.error });
      process.stdout.write(json ? `${JSON.stringify(results)}\n` : formatCores(results, results.summary));
      if (results.runs.some(({ problem }) => problem !== null)) process.exitCode = 1;
    });
  },
};
