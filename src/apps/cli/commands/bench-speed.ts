import { availableParallelism } from 'node:os';
import type { CommandModule, InferredOptionTypes, Options } from 'yargs';
import { assignments, nameList, positiveNumber, textFlag, wholeNumber } from '../flag-values.js';
import { untilInterrupted } from '../until-interrupted.js';

const flags = {
  contenders: {
    ...textFlag,
    coerce: nameList,
    describe: 'From scip, scip-concurrent, auto, auto-1, tree, race, split, cbc, highs, highs-npm',
    defaultDescription: 'all that are installed',
  },
  subject: { ...textFlag, default: 'auto', describe: 'The contender to compare with all the others' },
  models: { ...textFlag, coerce: nameList, describe: 'Only these models of the folder' },
  group: {
    ...textFlag,
    coerce: assignments('group', nameList),
    describe: 'NAME=MODEL,MODEL: models with a mean of their own',
  },
  threads: {
    ...textFlag,
    coerce: wholeNumber('threads', 1),
    default: availableParallelism(),
    describe: 'Threads per run',
  },
  seeds: { ...textFlag, coerce: wholeNumber('seeds', 1), default: 3, describe: 'Runs per contender and model' },
  'time-limit': { ...textFlag, coerce: positiveNumber('time-limit'), default: 300, describe: 'Seconds per run' },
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
  python: { ...textFlag, default: 'python3', describe: 'The interpreter that has highspy' },
  output: { ...textFlag, describe: 'A JSON file to write after each run, and to resume from' },
  redo: { ...textFlag, coerce: nameList, describe: 'Drop the runs of these contenders from the output first' },
  json: { type: 'boolean', describe: 'Print JSON in place of tables' },
} satisfies Record<string, Options>;

export const command: CommandModule<object, InferredOptionTypes<typeof flags> & { folder: string }> = {
  command: 'speed <folder>',
  describe: 'Time dscip against SCIP and other solvers',
  builder: (yargs) =>
    yargs
      .positional('folder', { type: 'string', demandOption: true, describe: 'Models, with their optima.solu' })
      .options(flags),
  async handler({ json, group: groups = {}, seedsFor = {}, timeLimitFor = {}, redo = [], ...rest }) {
    const { benchSpeed, formatSpeed } = await import('../../bench/speed/index.js');
    await untilInterrupted(async (signal) => {
      const results = await benchSpeed({ ...rest, groups, seedsFor, timeLimitFor, redo, signal, log: console.error });
      process.stdout.write(json ? `${JSON.stringify(results)}\n` : formatSpeed(results, results.summary));
      if (results.runs.some(({ problem }) => problem !== null)) process.exitCode = 1;
    });
  },
};
