import { readdirSync } from 'node:fs';
import { constants, setPriority } from 'node:os';
import { messageOf } from '../../core/errors.js';
import type { JobSpec } from '../../core/messages/work.js';
import { scipInfo } from '../../engines/addon/addon.js';
import { batching, type ToChild, type ToParent } from './child-messages.js';
import { Thread } from './thread.js';

/** A larger model is not copied for each thread. */
const SHARED_FROM_BYTES = 2 ** 16;

interface Started {
  thread: Thread;
  /** The operating system's id of the thread, where it can be told. */
  task: number | undefined;
}

/** The inside of a solver process: it runs the threads that its parent asks for. `expected` of them start at once. */
export function serveParent(expected: number): void {
  const post = batching<ToParent>((messages) => process.send?.(messages, undefined, undefined, () => undefined));
  const threads = new Map<number, Thread>();
  const warm: Started[] = [];
  try {
    while (warm.length < expected) warm.push(startThread());
    // This thread has nothing else to do while the others start.
    scipInfo();
  } catch {
    // Hiring meets the same error, and reports it.
  }

  async function hire(worker: number): Promise<void> {
    const { thread, task } = warm.shift() ?? startThread();
    await thread.ready;
    threads.set(worker, thread);
    thread.listener = {
      report: (report) => post({ type: 'report', worker, report }),
      died: (reason) => post({ type: 'died', worker, reason }),
      stuck() {
        thread.listener = null;
        demote(task);
        post({ type: 'stuck', worker });
      },
    };
    post({ type: 'ready', worker, scip: scipInfo().version });
  }

  function take(message: ToChild): void {
    if (message.type === 'ping') return post({ type: 'pong' });
    if (message.type === 'hire') {
      return void hire(message.worker).catch((error: unknown) => post({ type: 'unable', reason: messageOf(error) }));
    }
    if (message.command.type === 'open') shareModels(message.command.spec);
    threads.get(message.worker)?.send(message.command);
  }

  process.on('message', (messages: ToChild[]) => messages.forEach(take));
}

function startThread(): Started {
  const before = new Set(tasks());
  const thread = new Thread();
  const fresh = tasks().filter((task) => !before.has(task));
  return { thread, task: fresh.length === 1 ? Number(fresh[0]) : undefined };
}

function tasks(): string[] {
  try {
    return readdirSync('/proc/self/task');
  } catch {
    return [];
  }
}

/** A stuck thread runs on until the other jobs have left this process, and should take no time from them. */
function demote(task: number | undefined): void {
  try {
    if (task !== undefined) setPriority(task, constants.priority.PRIORITY_LOW);
  } catch {
    // Then it keeps its share of the cores.
  }
}

function shareModels({ models }: JobSpec): void {
  for (const model of models) {
    if (model.bytes.length < SHARED_FROM_BYTES || model.bytes.buffer instanceof SharedArrayBuffer) continue;
    const shared = new Uint8Array(new SharedArrayBuffer(model.bytes.length));
    shared.set(model.bytes);
    model.bytes = shared;
  }
}
