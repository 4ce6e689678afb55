import type { ModelSource } from '../input/index.js';
import { startThreads } from '../link/threads.js';
import type { WorkerSource } from '../link/worker-link.js';
import { now } from '../support/clock.js';
import { usableCores } from '../support/cores.js';
import { checkOption, whole } from './options.js';
import { prepareRequest } from './request.js';
import { Scheduler } from './scheduler.js';
import type { Result, SolveOptions } from './types.js';

export interface PoolOptions {
  /** Local workers. Default: the cores that this process may use. */
  threads?: number;
}

/** Warm workers for many jobs. An idle pool does not keep the process alive. */
export interface Pool {
  readonly workers: { host: string; busy: boolean }[];
  /** Several models are the subproblems of one problem. Concurrent jobs share the workers fairly. */
  solve(source: ModelSource | ModelSource[], options?: SolveOptions): Promise<Result>;
  /** Jobs that are still running end with the status `interrupted` and their best solution. */
  close(): Promise<void>;
}

/** Separates the options of `solve` into those of the pool and those of the job. */
export function splitOptions({ threads, ...job }: PoolOptions & SolveOptions): [PoolOptions, SolveOptions] {
  return [{ threads }, job];
}

export async function createPool(options: PoolOptions = {}): Promise<Pool> {
  const { threads = usableCores() } = options;
  checkOption('threads', threads, whole(1, 1024));
  const sources: WorkerSource[] = [];
  const scheduler = new Scheduler((busy) => sources.forEach((source) => source.hold(busy)));
  sources.push(await startThreads(threads, (link) => scheduler.addWorker(link)));

  let closing: Promise<void> | undefined;
  function checkOpen(): void {
    if (closing !== undefined) throw new Error('the pool is closed');
  }
  return {
    get workers() {
      return scheduler.workers;
    },
    async solve(source, solveOptions = {}) {
      checkOpen();
      const calledAt = now();
      const request = await prepareRequest([source].flat(), solveOptions, scheduler.workers.length);
      checkOpen();
      return scheduler.run(request, calledAt);
    },
    close() {
      return (closing ??= scheduler.interruptAll().then(async () => {
        await Promise.all(sources.map((source) => source.close()));
      }));
    },
  };
}
