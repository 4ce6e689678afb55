import { hostname } from 'node:os';
import { Thread } from './thread.js';
import { STUCK, type OnWorker, type WorkerSource } from './worker-link.js';

/**
 * Threads are never ended, only passed on: SCIP lets only so many threads of a process ever solve a nonlinear model.
 * The oldest are used first, for the same reason.
 */
let spare: Thread[] = [];

function takeThread(): Thread {
  spare = spare.filter(({ alive }) => alive).sort((a, b) => a.id - b.id);
  const at = spare.findIndex(({ stuck }) => !stuck);
  return at < 0 ? new Thread() : spare.splice(at, 1)[0]!;
}

/** Starts threads that a later `startThreads` will find ready. */
export function warmThreads(count: number): void {
  while (spare.length < count) spare.push(new Thread());
}

/** Resolves once all are ready. A thread that dies or gets stuck later is replaced. The source starts out not held. */
export async function startThreads(count: number, onWorker: OnWorker): Promise<WorkerSource> {
  const threads = new Set(Array.from({ length: count }, takeThread));
  /** Nothing can end these, and each takes a core and its memory until it returns. So only `count` get a stand-in. */
  const stuck = new Set<Thread>();
  let held = false;
  const source: WorkerSource = {
    hold(hold) {
      held = hold;
      for (const thread of [...threads, ...stuck]) thread.hold(hold);
    },
    close() {
      for (const thread of [...threads, ...stuck]) release(thread);
      return Promise.resolve();
    },
  };

  function release(thread: Thread): void {
    threads.delete(thread);
    stuck.delete(thread);
    thread.reset();
    spare.push(thread);
  }

  function offer(thread: Thread): void {
    if (!threads.has(thread)) return;
    if (thread.stuck) return setAside(thread);
    let present = true;
    onWorker({
      host: hostname(),
      send(command) {
        if (present && threads.has(thread)) thread.send(command);
      },
      listen(listener) {
        thread.listener = {
          report: (report) => listener.report(report),
          died(reason) {
            present = false;
            replace(thread);
            listener.lost(reason);
          },
          stuck() {
            present = false;
            setAside(thread);
            listener.lost(STUCK, true);
          },
        };
      },
    });
  }

  function setAside(thread: Thread): void {
    threads.delete(thread);
    stuck.add(thread);
    thread.reset();
    thread.hold(held);
    thread.listener = { report: () => undefined, died: () => replace(thread), stuck: () => replace(thread) };
    fill();
  }

  function replace(thread: Thread): void {
    release(thread);
    fill();
  }

  function fill(): void {
    while (threads.size < count && threads.size + stuck.size < 2 * count) {
      const thread = takeThread();
      threads.add(thread);
      thread.hold(held);
      thread.ready.then(
        () => offer(thread),
        () => threads.delete(thread),
      );
    }
  }

  source.hold(true);
  try {
    await Promise.all([...threads].map(({ ready }) => ready));
  } catch (error) {
    await source.close();
    throw error;
  }
  source.hold(false);
  for (const thread of [...threads]) offer(thread);
  return source;
}
