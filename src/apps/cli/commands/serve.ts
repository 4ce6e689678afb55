import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import type { CommandModule, InferredOptionTypes, Options } from 'yargs';
import type { Service } from '../../service/service.js';
import { InputError } from '../../../core/errors.js';

const MIB = 2 ** 20;
const text = { type: 'string', requiresArg: true } as const;
const amount = { type: 'number', requiresArg: true, group: 'Limits:' } as const;

const flags = {
  http: { ...text, default: '127.0.0.1:8470', describe: 'HOST:PORT for HTTP and the page' },
  listen: { ...text, describe: 'HOST:PORT where agents may join' },
  threads: { type: 'number', requiresArg: true, describe: 'Local workers', defaultDescription: 'one per core' },
  data: { ...text, describe: 'The folder for jobs and results', defaultDescription: '~/.local/state/dscip' },
  'token-file': { ...text, nargs: 1, describe: 'A file that holds the token, in place of DSCIP_TOKEN' },
  'tls-cert': { ...text, implies: 'tls-key', describe: 'Serve HTTPS with this PEM certificate chain' },
  'tls-key': { ...text, implies: 'tls-cert', describe: 'The PEM key of the certificate' },
  'log-level': { choices: ['debug', 'info', 'warn', 'error', 'silent'], default: 'info', describe: 'What to log' },
  'checkpoint-every': {
    type: 'number',
    requiresArg: true,
    default: 30,
    describe: "Seconds between a job's checkpoints",
  },
  'max-body': { ...amount, default: 256, describe: 'MiB in one request' },
  'max-model': { ...amount, default: 1024, describe: 'MiB in one job, decompressed' },
  'max-queue': { ...amount, default: 1000, describe: 'Jobs that are queued or running' },
  'max-time-limit': { ...amount, describe: 'Seconds that one job may run', defaultDescription: 'no limit' },
  'max-memory': { ...amount, describe: 'MiB that one job may use on each worker', defaultDescription: 'no limit' },
  'keep-days': { ...amount, default: 7, describe: 'Days to keep a finished job' },
  'keep-jobs': { ...amount, default: 10_000, describe: 'Finished jobs to keep' },
} as const satisfies Record<string, Options>;

type Flags = InferredOptionTypes<typeof flags>;

export const command: CommandModule<object, Flags> = {
  command: 'serve',
  describe: 'Run a job queue with an HTTP API and a web page',
  builder: flags,
  handler: serve,
};

async function serve(args: Flags): Promise<void> {
  const positive = (name: keyof Flags, kind: 'number' | 'whole number' = 'number'): number => {
    const value = args[name];
    if (typeof value === 'number' && value > 0 && (kind === 'number' || Number.isInteger(value))) return value;
    throw new InputError(`--${name} must be a ${kind} above 0`);
  };
  const [{ startService }, { parseAddress }, { readToken }] = await Promise.all([
    import('../../service/service.js'),
    import('../../../cluster/network/address.js'),
    import('../../../cluster/network/token.js'),
  ]);
  const { 'tls-cert': cert, 'tls-key': key } = args;
  const data = resolve(args.data ?? join(process.env.XDG_STATE_HOME || join(homedir(), '.local', 'state'), 'dscip'));
  const service = await startService({
    http: parseAddress(args.http, '--http'),
    listen: args.listen,
    threads: args.threads,
    data,
    token: await readToken({ tokenFile: args['token-file'] }),
    tlsFiles: cert !== undefined && key !== undefined ? { cert, key } : undefined,
    logLevel: args['log-level'],
    checkpointEvery: positive('checkpoint-every'),
    maxBodyBytes: Math.ceil(positive('max-body') * MIB),
    maxModelBytes: Math.ceil(positive('max-model') * MIB),
    maxQueue: positive('max-queue', 'whole number'),
    maxTimeLimit: args['max-time-limit'] === undefined ? Infinity : positive('max-time-limit'),
    maxMemory: args['max-memory'] === undefined ? Infinity : positive('max-memory'),
    keepDays: positive('keep-days'),
    keepJobs: positive('keep-jobs', 'whole number'),
  });
  // The handlers stay, because npm and shells repeat a signal that the terminal sent to the whole group.
  const stopped = new Promise((resolve) => process.on('SIGINT', resolve).on('SIGTERM', resolve));
  process.stdout.write(greeting(service, data));
  await stopped;
  await service.stop();
}

function greeting({ url, agentAddress, token, tokenFile }: Service, data: string): string {
  const lines = [`dscip is serving on ${url}`, `Jobs are kept in ${data}`];
  if (agentAddress) lines.push(`Agents join with: dscip agent ${agentAddress}`);
  if (tokenFile) lines.push(`The token is in ${tokenFile}`);
  // Only a terminal gets the token itself, never a log.
  if (tokenFile && process.stdout.isTTY) lines.push(`Open ${url}/#token=${encodeURIComponent(token)}`);
  return `${lines.join('\n')}\n`;
}
