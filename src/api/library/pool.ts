import { captureModels, type ModelSource } from '../../model/input/index.js';
import { formatAddress } from '../../cluster/network/address.js';
import { now } from '../../core/clock.js';
import { DscipError, InputError, messageOf } from '../../core/errors.js';
import { BOOLEAN, whole } from '../../core/options/kinds.js';
import { POOL_OPTIONS } from '../../core/options/pool-options.js';
import { SOLVE_OPTIONS } from '../../core/options/solve-options.js';
import { checkValue } from '../../core/options/table.js';
import { gatherInTime, prepareInTime, type Gather } from './before-start.js';
import { inCallersContext } from './caller-context.js';
import { checkPoolOptions, type PoolOptions } from './pool-options.js';
import { Scheduler } from './scheduler.js';
import { startSources } from './sources.js';
import type { Result, SolveOptions } from './types.js';

export type { AgentEvent } from '../../cluster/network/agent-event.js';
export { splitOptions, type PoolOptions } from './pool-options.js';

declare global {
  // For programs that have neither Node's types nor TypeScript's library for `using`.
  interface SymbolConstructor {
    readonly asyncDispose: unique symbol;
  }
}

/** Warm workers for many jobs. An idle pool does not keep the process alive. */
export interface Pool {
  readonly workers: { host: string; busy: boolean }[];
  /** With `listen`, the `HOST:PORT` that was bound. */
  readonly address: string | undefined;
  /** With `listen`, the secret that agents need. */
  readonly token: string | undefined;
  /**
   * The remote agents, and how wrong the estimate of each one's clock can be, in milliseconds.
   * @internal
   */
  readonly agents: { host: string; clockError: number }[];
  /** Resolves when this many remote agents are connected. Rejects with the signal's reason, or when the pool closes. */
  waitForAgents(count: number, signal?: AbortSignal): Promise<void>;
  /**
   * As `waitAgents`, with another way to wait.
   * @internal
   */
  startJobsAfter(gather: Gather): void;
  /** Several models are the subproblems of one problem. Jobs share the workers, and wait when there are too many. */
  solve(source: ModelSource | ModelSource[], options?: SolveOptions): Promise<Result>;
  /**
   * Takes no more jobs, and frees the workers. Jobs that run or wait end with the status `interrupted` and their best
   * solution, unless `drain` lets them finish. A later call without `drain` still interrupts them.
   */
  close(options?: { drain?: boolean }): Promise<void>;
  /** For `await using`. The same as `close()`. */
  [Symbol.asyncDispose](): Promise<void>;
}

function closedError(): Error {
  return new DscipError('ERR_DSCIP_POOL_CLOSED', 'the pool is closed');
}

export async function createPool(given: PoolOptions = {}): Promise<Pool> {
  checkPoolOptions(given);
  const options = inCallersContext(POOL_OPTIONS, given);
  const calls = new Set<Promise<Result>>();
  /** Each is woken when it may have something new to see. */
  const waiters = new Set<() => void>();
  const wakeAll = (): void => waiters.forEach((wake) => wake());
  let solving = false;
  let gather: Gather | undefined = options.waitAgents
    ? (signal) => waitForAgents(options.waitAgents!, signal)
    : undefined;
  let draining: Promise<void> | undefined;
  let closing: Promise<void> | undefined;

  const scheduler = new Scheduler((busy) => {
    solving = busy;
    updateHold();
  });
  const { all: sources, remote } = await startSources(
    options,
    (link) => scheduler.addWorker(link),
    (event) => {
      wakeAll();
      // The user's code runs outside the network's own calls.
      queueMicrotask(() => options.onAgent?.(event));
    },
  ).catch((error: unknown) => {
    throw error instanceof DscipError ? error : new DscipError('ERR_DSCIP_START', messageOf(error), { cause: error });
  });
  updateHold();

  function updateHold(): void {
    for (const source of sources) source.hold(solving || waiters.size > 0);
  }

  function checkOpen(): void {
    if (closing !== undefined) throw closedError();
  }

  async function waitForAgents(count: number, signal?: AbortSignal): Promise<void> {
    checkValue('the number of agents', count, whole(0));
    if (remote === undefined && count > 0) throw new InputError('waiting for agents needs listen');
    let resume = (): void => undefined;
    const wake = (): void => resume();
    waiters.add(wake);
    signal?.addEventListener('abort', wake);
    updateHold();
    try {
      while ((remote?.listener.agents.length ?? 0) < count) {
        checkOpen();
        signal?.throwIfAborted();
        await new Promise<void>((resolve) => (resume = resolve));
      }
    } finally {
      waiters.delete(wake);
      signal?.removeEventListener('abort', wake);
      updateHold();
    }
  }

  async function solve(models: ModelSource[], solveOptions: SolveOptions): Promise<Result> {
    const calledAt = now();
    const request = await prepareInTime(models, solveOptions, scheduler.workers.length, calledAt);
    if ('status' in request) return request;
    if (gather !== undefined && (await gatherInTime(gather, request, calledAt, () => scheduler.workers.length))) {
      gather = undefined;
    }
    checkOpen();
    const result = await scheduler.run(request, calledAt);
    const unserved = result.status === 'time-limit' && result.workers.length === 0 && scheduler.workers.length === 0;
    if (unserved && gather === undefined) result.warnings.push('the time limit passed while there was no worker');
    return result;
  }

  function close(): Promise<void> {
    closing ??= scheduler.interruptAll().then(async () => {
      await Promise.all(sources.map((source) => source.close()));
    });
    wakeAll();
    return closing;
  }

  return {
    get workers() {
      return scheduler.workers;
    },
    address: remote && formatAddress(remote.listener.address),
    token: remote?.token,
    get agents() {
      return remote?.listener.agents ?? [];
    },
    waitForAgents,
    startJobsAfter: (wait) => void (gather = wait),
    async solve(source, solveOptions = {}) {
      if (draining !== undefined) throw closedError();
      checkOpen();
      const call = solve(captureModels(source), inCallersContext(SOLVE_OPTIONS, solveOptions));
      calls.add(call);
      return call.finally(() => calls.delete(call));
    },
    async close(how) {
      checkValue('drain', how?.drain, BOOLEAN);
      return how?.drain ? (draining ??= Promise.allSettled(calls).then(close)) : close();
    },
    [Symbol.asyncDispose]: close,
  };
}
