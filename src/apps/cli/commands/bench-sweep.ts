import type { CommandModule, InferredOptionTypes, Options } from 'yargs';
import { clusterFlags, withPool } from '../cluster-flags.js';
import { positiveNumber, textFlag, wholeNumber, wholeNumbers } from '../flag-values.js';
import { untilInterrupted } from '../until-interrupted.js';

const MOST_SPLIT = 16;
/** The paper's best K. */
const RECORDS_OFF = 3;

const flags = {
  cities: {
    ...textFlag,
    coerce: wholeNumbers('cities', 3, 1000),
    default: '40',
    describe: 'The sizes, such as 70,80,90',
  },
  instances: { ...textFlag, coerce: wholeNumber('instances', 1), default: 6, describe: 'Random instances per size' },
  seed: { ...textFlag, coerce: wholeNumber('seed', 0), default: 1, describe: 'The seed of the first instance' },
  split: { ...textFlag, coerce: wholeNumbers('split', 0, MOST_SPLIT), default: '0-4', describe: 'The values of K' },
  'records-off': {
    ...textFlag,
    coerce: wholeNumbers('records-off', 0, MOST_SPLIT),
    describe: 'The values of K to repeat without exchanging records',
    defaultDescription: `the K nearest to ${RECORDS_OFF}`,
  },
  'time-limit': { ...textFlag, coerce: positiveNumber('time-limit'), describe: 'Seconds per run' },
  output: { ...textFlag, default: 'sweep', describe: 'The folder to write CSV, JSON and SVG to, and to resume from' },
  json: { type: 'boolean', describe: 'Print JSON in place of tables' },
  ...clusterFlags,
} satisfies Record<string, Options>;

export const command: CommandModule<object, InferredOptionTypes<typeof flags>> = {
  command: 'sweep',
  describe: 'Time the travelling salesman for each depth of split',
  builder: (yargs) => yargs.options(flags),
  async handler(given) {
    const { Sweep } = await import('../../bench/sweep/index.js');
    const nearestFirst = given.split.toSorted((a, b) => Math.abs(a - RECORDS_OFF) - Math.abs(b - RECORDS_OFF));
    const recordsOff = given.recordsOff ?? nearestFirst.slice(0, 1);
    const sweep = await Sweep.open({ ...given, recordsOff, log: console.error });
    await untilInterrupted(async (signal) => {
      if (sweep.missing.length > 0) await withPool(given, signal, (pool) => sweep.run(pool, signal));
      const tables = await sweep.present();
      process.stdout.write(given.json ? `${JSON.stringify(sweep.results)}\n` : tables);
      if (signal.aborted) console.error('Interrupted. The same command resumes the sweep.');
    });
  },
};
