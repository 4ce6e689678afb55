import { hostname } from 'node:os';
import { Thread } from './thread.js';
import type { OnWorker, WorkerSource } from './worker-link.js';

/**
 * Threads are never ended, only passed on: SCIP lets only so many threads of a process ever solve a nonlinear model.
 * The oldest are used first, for the same reason.
 */
let spare: Thread[] = [];

function takeThread(): Thread {
  spare = spare.filter(({ alive }) => alive).sort((a, b) => a.id - b.id);
  return spare.shift() ?? new Thread();
}

/** Starts threads that a later `startThreads` will find ready. */
export function warmThreads(count: number): void {
  while (spare.length < count) spare.push(new Thread());
}

/** Resolves once all are ready. A thread that dies later is replaced. The source starts out not held. */
export async function startThreads(count: number, onWorker: OnWorker): Promise<WorkerSource> {
  const threads = new Set(Array.from({ length: count }, takeThread));
  let held = false;
  const source: WorkerSource = {
    hold(hold) {
      held = hold;
      for (const thread of threads) thread.hold(hold);
    },
    close() {
      for (const thread of threads) thread.reset();
      spare.push(...threads);
      threads.clear();
      return Promise.resolve();
    },
  };

  function offer(thread: Thread): void {
    if (!threads.has(thread)) return;
    onWorker({
      host: hostname(),
      send(command) {
        if (threads.has(thread)) thread.send(command);
      },
      listen(listener) {
        thread.listener = {
          report: (report) => listener.report(report),
          lost(reason) {
            replace(thread);
            listener.lost(reason);
          },
        };
      },
    });
  }

  function replace(dead: Thread): void {
    threads.delete(dead);
    const thread = takeThread();
    threads.add(thread);
    thread.hold(held);
    thread.ready.then(
      () => offer(thread),
      () => threads.delete(thread),
    );
  }

  source.hold(true);
  try {
    await Promise.all([...threads].map(({ ready }) => ready));
  } catch (error) {
    await source.close();
    throw error;
  }
  source.hold(false);
  for (const thread of threads) offer(thread);
  return source;
}
