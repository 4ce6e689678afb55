import { captureModels, type ModelSource } from '../../model/input/index.js';
import { formatAddress } from '../../cluster/network/address.js';
import { now } from '../../core/clock.js';
import { InputError } from '../../core/errors.js';
import { checkOption, checkSolveOptions, whole } from './options.js';
import { checkPoolOptions, type PoolOptions } from './pool-options.js';
import { prepareRequest } from './request.js';
import { Scheduler } from './scheduler.js';
import { startSources } from './sources.js';
import type { Result, SolveOptions } from './types.js';

export type { AgentEvent } from '../../cluster/network/agent-event.js';
export { splitOptions, type PoolOptions } from './pool-options.js';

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
  /** Several models are the subproblems of one problem. Concurrent jobs share the workers fairly. */
  solve(source: ModelSource | ModelSource[], options?: SolveOptions): Promise<Result>;
  /** Jobs that are still running end with the status `interrupted` and their best solution. */
  close(): Promise<void>;
}

export async function createPool(options: PoolOptions = {}): Promise<Pool> {
  checkPoolOptions(options);
  /** Each is woken when it may have something new to see. */
  const waiters = new Set<() => void>();
  const wakeAll = (): void => waiters.forEach((wake) => wake());
  let solving = false;
  let awaitedAgents = options.waitAgents ?? 0;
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
  );
  updateHold();

  function updateHold(): void {
    for (const source of sources) source.hold(solving || waiters.size > 0);
  }

  function checkOpen(): void {
    if (closing !== undefined) throw new Error('the pool is closed');
  }

  async function waitForAgents(count: number, signal?: AbortSignal): Promise<void> {
    checkOption('the number of agents', count, whole(0));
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

  /** An aborted job goes on without its agents, and so ends as `interrupted`. */
  async function waitBeforeJob(solveOptions: SolveOptions): Promise<void> {
    checkSolveOptions(solveOptions);
    try {
      await waitForAgents(awaitedAgents, solveOptions.signal);
      awaitedAgents = 0;
    } catch (error) {
      if (!solveOptions.signal?.aborted) throw error;
    }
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
    async solve(source, solveOptions = {}) {
      checkOpen();
      const models = captureModels(source);
      if (awaitedAgents > 0) await waitBeforeJob(solveOptions);
      const calledAt = now();
      const request = await prepareRequest(models, solveOptions, scheduler.workers.length);
      checkOpen();
      return scheduler.run(request, calledAt);
    },
    close() {
      closing ??= scheduler.interruptAll().then(async () => {
        await Promise.all(sources.map((source) => source.close()));
      });
      wakeAll();
      return closing;
    },
  };
}
