import type { CommandModule, InferredOptionTypes, Options } from 'yargs';
import { PATHS } from '../../bench/latency/types.js';
import { InputError } from '../../../core/errors.js';
import { nameList, positiveNumber, wholeNumber } from '../flag-values.js';

const text = { type: 'string', requiresArg: true } as const;
const PARTS: readonly string[] = [...PATHS, 'cost'];

const flags = {
  measure: {
    ...text,
    coerce: nameList,
    describe: 'From threads, processes, hosts and cost (of polling)',
    defaultDescription: 'all, hosts only with --listen',
  },
  records: { ...text, coerce: wholeNumber('records', 1), default: 1000, describe: 'Records to collect on each path' },
  seconds: { ...text, coerce: positiveNumber('seconds'), default: 60, describe: 'Time for each of the measurements' },
  'time-limit': { ...text, coerce: positiveNumber('time-limit'), default: 0.25, describe: 'Seconds per solve' },
  workers: { ...text, coerce: wholeNumber('workers', 2), default: 2, describe: 'Threads or processes on this host' },
  listen: { ...text, describe: 'HOST:PORT for the agents of other hosts' },
  'wait-agents': { ...text, coerce: wholeNumber('wait-agents', 2), default: 2, describe: 'How many of them' },
  'token-file': { type: 'string', nargs: 1, describe: 'Their token, in place of DSCIP_TOKEN' },
  svg: { ...text, default: 'latency.svg', describe: 'Where to draw the distribution' },
  output: { ...text, describe: 'A file for the JSON' },
  json: { type: 'boolean', describe: 'Print JSON in place of the table' },
} satisfies Record<string, Options>;

export const command: CommandModule<object, InferredOptionTypes<typeof flags> & { folder: string | undefined }> = {
  command: 'latency [folder]',
  describe: 'Measure how long a record takes to reach another solver',
  builder: (yargs) =>
    yargs
      .positional('folder', { type: 'string', describe: 'Models to solve in place of generated ones' })
      .options(flags),
  async handler({ measure, listen, tokenFile, waitAgents, svg, output, json, ...rest }) {
    const parts = measure ?? PARTS.filter((part) => part !== 'hosts' || listen !== undefined);
    const unknown = parts.find((part) => !PARTS.includes(part));
    if (unknown !== undefined) throw new InputError(`--measure takes ${PARTS.join(', ')}, not "${unknown}"`);
    if (parts.includes('hosts') && listen === undefined) throw new InputError('measuring hosts needs --listen');

    const paths = PATHS.filter((path) => parts.includes(path));
    const { checkWritable, writeWhole } = await import('../../../core/write-file.js');
    await checkWritable('--output', output);
    if (paths.length > 0) await checkWritable('--svg', svg, [output]);

    const { benchLatency, drawLatency, formatLatency } = await import('../../bench/latency/index.js');
    const { readToken } = await import('../../../cluster/network/token.js');
    const results = await benchLatency({
      ...rest,
      paths,
      pollingCost: parts.includes('cost'),
      listen,
      token: await readToken({ tokenFile }),
      agents: waitAgents,
      log: console.error,
    });
    process.stdout.write(json ? `${JSON.stringify(results)}\n` : formatLatency(results));
    if (output !== undefined) await writeWhole(output, `${JSON.stringify(results)}\n`);
    if (results.paths.length > 0) await writeWhole(svg, await drawLatency(results));
  },
};
