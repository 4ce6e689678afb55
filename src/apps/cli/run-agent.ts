import { serveCoordinator } from '../../cluster/agent/serve-coordinator.js';
import { startRoster } from '../../cluster/agent/start-roster.js';
import { parseAddress } from '../../cluster/network/address.js';
import { deriveKey } from '../../cluster/network/tls.js';
import { readToken } from '../../cluster/network/token.js';
import { InputError } from '../../core/errors.js';

export interface AgentFlags {
  address: string;
  threads: number;
  isolation: 'thread' | 'process';
  name: string;
  'token-file': string | undefined;
  once: boolean;
  'retry-for': number | undefined;
  'exit-with-stdin': boolean;
  quiet: boolean;
}

const ONCE_RETRY_SECONDS = 15;

/** Returns without waiting for its threads, which may be deep inside SCIP. The caller ends the process. */
export async function runAgent(flags: AgentFlags): Promise<void> {
  const { threads, name, once } = flags;
  const address = parseAddress(flags.address, "the coordinator's address");
  const retryFor = flags['retry-for'] ?? (once ? ONCE_RETRY_SECONDS : Infinity);
  if (address.port === 0) throw new InputError("the coordinator's port cannot be 0: use the port that it printed");
  if (!Number.isInteger(threads) || threads < 1 || threads > 1024) {
    throw new InputError('--threads must be a whole number from 1 to 1024');
  }
  if (!(retryFor >= 0)) throw new InputError('--retry-for must be a number of seconds');
  if (typeof name !== 'string' || !/^\P{Cc}{1,255}$/u.test(name)) {
    throw new InputError('--name must be one line of 1 to 255 characters');
  }
  const token = await readToken({ tokenFile: flags['token-file'] });
  if (token === undefined) throw new InputError("give the coordinator's token in DSCIP_TOKEN or with --token-file");

  const signal = stopSignal(flags['exit-with-stdin']);
  const log = (line: string): void => void (flags.quiet || process.stderr.write(`dscip agent: ${line}\n`));
  const [key, { roster, scip }] = await Promise.all([deriveKey(token), startRoster(threads, flags.isolation, log)]);
  await serveCoordinator(roster, { address, key, name, scip, once, retryForMs: retryFor * 1000, signal, log });
}

function stopSignal(withStdin: boolean): AbortSignal {
  const controller = new AbortController();
  const stop = (): void => controller.abort();
  process.on('SIGINT', stop).on('SIGTERM', stop);
  if (withStdin) {
    if (process.stdin.readableEnded) stop();
    process.stdin.on('end', stop).on('error', stop).resume();
  }
  return controller.signal;
}
