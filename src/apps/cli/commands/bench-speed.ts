import type { CommandModule, InferredOptionTypes, Options } from 'yargs';
import { assignments, nameList, positiveNumber, textFlag, wholeNumber } from '../flag-values.js';
import { untilInterrupted } from '../until-interrupted.js';
import { modelFlags, withModelFolder } from './bench-flags.js';

const flags = {
  contenders: {
    ...textFlag,
    coerce: nameList,
    describe:
      'From scip, scip-concurrent, scip-deterministic, auto, auto-1, auto-scip, auto-highs, tree, race, split, cbc, highs, highs-1, highs-npm, cp-sat',
    defaultDescription: 'all that are installed',
  },
  variant: {
    ...textFlag,
    nargs: 1,
    coerce: assignments('variant', String),
    describe: "'LABEL=[VARIABLE=VALUE...] [CONTENDER] [FLAG...]': one more contender, dscip with these settings",
  },
  subject: { ...textFlag, default: 'auto', describe: 'The contender to compare with all the others' },
  ...modelFlags,
  group: {
    ...textFlag,
    coerce: assignments('group', nameList),
    describe: 'NAME=MODEL,MODEL: models with a mean of their own',
  },
  threads: {
    ...textFlag,
    coerce: wholeNumber('threads', 1),
    defaultDescription: 'all cores',
    describe: 'Threads per run',
  },
  seeds: {
    ...textFlag,
    coerce: wholeNumber('seeds', 1),
    defaultDescription: '3',
    describe: 'Runs per contender and model',
  },
  'time-limit': {
    ...textFlag,
    coerce: positiveNumber('time-limit'),
    defaultDescription: '300',
    describe: 'Seconds per run',
  },
  'seeds-for': {
    ...textFlag,
    coerce: assignments('seeds-for', wholeNumber('seeds-for', 1)),
    describe: 'CONTENDER=N: its own number of seeds',
  },
  'time-limit-for': {
    ...textFlag,
    coerce: assignments('time-limit-for', positiveNumber('time-limit-for')),
    describe: 'CONTENDER=SECONDS: its own time limit',
  },
  python: { ...textFlag, default: 'python3', describe: 'The interpreter that has highspy and ortools' },
  'side-by-side': { type: 'boolean', describe: 'Run one-thread contenders at the same time, one for each core' },
  redo: { ...textFlag, coerce: nameList, describe: 'Drop the runs of these contenders from the output first' },
} satisfies Record<string, Options>;

export const command: CommandModule<object, InferredOptionTypes<typeof flags> & { folder: string }> = {
  command: 'speed <folder>',
  describe: 'Time dscip against SCIP and other solvers',
  builder: (yargs) => withModelFolder(yargs).options(flags),
  async handler({
    json,
    stored,
    variant: variants = {},
    group: groups = {},
    seedsFor = {},
    timeLimitFor = {},
    redo = [],
    ...rest
  }) {
    const { benchSpeed, formatSpeed, storedSpeed } = await import('../../bench/speed/index.js');
    await untilInterrupted(async (signal) => {
      const options = { ...rest, variants, groups, seedsFor, timeLimitFor, redo, signal, log: console.error };
      const results = await (stored ? storedSpeed(options) : benchSpeed(options));
      process.stdout.write(json ? `${JSON.stringify(results)}\n` : formatSpeed(results, results.summary));
      if (results.runs.some(({ problem }) => problem !== null)) process.exitCode = 1;
    });
  },
};
