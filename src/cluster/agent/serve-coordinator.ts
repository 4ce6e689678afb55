import { setTimeout as sleep } from 'node:timers/promises';
import { formatAddress, type Address } from '../network/address.js';
import type { Ending } from '../network/connection.js';
import { HandshakeError, connectSecurely } from '../network/tls.js';
import { now } from '../../core/clock.js';
import { InputError, messageOf } from '../../core/errors.js';
import { backoffMs } from './backoff.js';
import type { Roster } from './roster.js';
import { Relay } from './relay.js';

export interface ServeOptions {
  address: Address;
  /** From `deriveKey`. */
  key: Buffer;
  name: string;
  scip: string;
  /** Return when the coordinator says that it is done, instead of waiting for the next one. */
  once: boolean;
  /** How long the coordinator may be out of reach. */
  retryForMs: number;
  /** Aborting says goodbye and returns. */
  signal: AbortSignal;
  log(line: string): void;
}

/** A connection that lasted this long was no failure, so the next attempt need not wait long. */
const HEALTHY_MS = 5000;

/** Offers the roster to whichever coordinator listens at the address. Rejects with an `InputError` when refused. */
export async function serveCoordinator(roster: Roster, options: ServeOptions): Promise<void> {
  const { signal, retryForMs } = options;
  const where = formatAddress(options.address);
  let reachedAt = now();
  let failures = 0;
  let lastComplaint = '';

  while (!signal.aborted) {
    const startedAt = now();
    const { welcomed, farewell, reason } = await attend(roster, options);
    if (signal.aborted) return;
    if (farewell === 'refused') throw new InputError(`cannot join ${where}: ${reason}`);

    if (welcomed) {
      options.log(`left ${where}: ${reason}`);
      reachedAt = now();
      lastComplaint = '';
      if (farewell === 'done' || reachedAt - startedAt > HEALTHY_MS) failures = 0;
    }
    if (farewell === 'done' && options.once) return;
    if (!welcomed) {
      if (now() - reachedAt >= retryForMs)
        throw new Error(`cannot reach ${where} after ${retryForMs / 1000} s: ${reason}`);
      if (reason !== lastComplaint) options.log(`waiting for ${where}: ${reason}`);
      lastComplaint = reason;
    }
    const waitMs = Math.min(backoffMs(failures++), Math.max(0, reachedAt + retryForMs - now()));
    await sleep(waitMs, undefined, { signal }).catch(() => undefined);
  }
}

/** One attempt, from connecting to the end of the connection. */
async function attend(roster: Roster, options: ServeOptions): Promise<Ending & { welcomed: boolean }> {
  const { address, key, name, scip, signal } = options;
  let welcomed = false;
  let relay: Relay;
  try {
    relay = new Relay(await connectSecurely(address, key, signal), roster, {
      name,
      scip,
      onWelcome: (given) => {
        welcomed = true;
        options.log(`joined ${formatAddress(address)} as ${given}`);
      },
    });
  } catch (error) {
    // Node's error for a name with several addresses has a code and no message.
    const reason = messageOf(error) || String((error as NodeJS.ErrnoException).code);
    return { welcomed, farewell: error instanceof HandshakeError ? 'refused' : 'cut', reason };
  }
  const leave = (): Promise<void> => relay.leave('done', 'the agent was stopped');
  const onAbort = (): void => void leave();
  signal.addEventListener('abort', onAbort);
  const ending = await relay.ended;
  signal.removeEventListener('abort', onAbort);
  if (signal.aborted) await leave();
  return { ...ending, welcomed };
}
