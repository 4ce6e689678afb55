import { Worker } from 'node:worker_threads';
import { loadBareAddon } from '../../engines/addon/addon.js';
import type { Inbox } from '../../engines/addon/types.js';
import type { Command } from '../../core/messages/commands.js';
import type { Report } from '../../core/messages/reports.js';
import { messageOf } from '../../core/errors.js';
import { packagePath } from '../../core/package-path.js';
import type { LinkListener } from './worker-link.js';

/** SCIP recurses, and calls back into JavaScript from deep down. */
const STACK_MB = 32;

/** A worker thread, seen from the thread that started it. It keeps the process alive only while it is held. */
export class Thread {
  /** Rejects if the thread cannot load SCIP. */
  readonly ready: Promise<void>;
  alive = true;
  listener: LinkListener | null = null;
  private readonly inbox: Inbox = new (loadBareAddon().Inbox)();
  private readonly worker = new Worker(packagePath('dist', 'worker.cjs'), {
    workerData: this.inbox.id(),
    // The host program's flags and loaders are not meant for it.
    execArgv: [],
    resourceLimits: { stackSizeMb: STACK_MB },
  });
  private job: number | null = null;

  constructor() {
    this.ready = new Promise((resolve, reject) => {
      const die = (error: unknown): void => {
        if (!this.alive) return;
        this.alive = false;
        reject(new Error(messageOf(error)));
        this.listener?.lost(`its thread died: ${messageOf(error)}`);
      };
      this.worker.on('message', (message: Report | 'ready') =>
        message === 'ready' ? resolve() : this.listener?.report(message),
      );
      this.worker.on('error', die);
      this.worker.on('exit', (code) => die(`exit code ${code}`));
    });
    // A thread that nobody waits for may fail in silence.
    this.ready.catch(() => {});
    this.hold(false);
  }

  get id(): number {
    return this.inbox.id();
  }

  hold(held: boolean): void {
    if (held) this.worker.ref();
    else this.worker.unref();
  }

  send(command: Command): void {
    if (command.type === 'record') return this.inbox.push(command.job, command.value, command.foundAt);
    if (command.type === 'open') this.inbox.open((this.job = command.job));
    this.worker.postMessage(command);
    this.inbox.ring();
    if (command.type === 'stop') this.inbox.interrupt(command.job, command.task);
    if (command.type === 'close') {
      this.inbox.interrupt(command.job);
      if (command.job === this.job) this.job = null;
    }
  }

  /** Ends whatever it is doing, for its next owner. */
  reset(): void {
    this.listener = null;
    if (this.job !== null) this.send({ type: 'close', job: this.job });
    this.hold(false);
  }
}
