import { Worker } from 'node:worker_threads';
import { loadBareAddon } from '../../engines/addon/addon.js';
import type { Inbox } from '../../engines/addon/types.js';
import type { Command } from '../../core/messages/commands.js';
import type { Report } from '../../core/messages/reports.js';
import { usableCores } from '../../core/cores.js';
import { messageOf } from '../../core/errors.js';
import { packagePath } from '../../core/package-path.js';

/** SCIP recurses, and calls back into JavaScript from deep down. */
const STACK_MB = 32;
/** The wait for a worker to leave is counted in beats, so that a pause of our own event loop costs it only one. */
const BEAT_MS = 100;
const BEATS_TO_LEAVE = 10;
/** Giving up on a worker that still checks the solution of its record would cost the job a second search. */
const BEATS_TO_DELIVER = 100;

/** The threads that have a job open, or have yet to leave one. */
const serving = new Set<Thread>();

export interface ThreadListener {
  report(report: Report): void;
  died(reason: string): void;
  /** Called when `stuck` has changed. */
  stuck(stuck: boolean): void;
}

/** A worker thread, seen from the thread that started it. It keeps the process alive only while it is held. */
export class Thread {
  /** Rejects if the thread cannot load SCIP. */
  readonly ready: Promise<void>;
  alive = true;
  /** It has not left a job that was closed, because SCIP is somewhere that it cannot be interrupted. */
  stuck = false;
  listener: ThreadListener | null = null;
  private readonly inbox: Inbox = new (loadBareAddon().Inbox)();
  private readonly worker = new Worker(packagePath('dist', 'worker.cjs'), {
    workerData: this.inbox.id(),
    // The host program's flags and loaders are not meant for it.
    execArgv: [],
    resourceLimits: { stackSizeMb: STACK_MB },
  });
  private job: number | null = null;
  /** The last job that was closed, until the worker has left it. */
  private leaving: { job: number; beats: number; timer: NodeJS.Timeout } | null = null;
  private owesSolution = false;

  constructor() {
    this.ready = new Promise((resolve, reject) => {
      const die = (error: unknown): void => {
        if (!this.alive) return;
        this.alive = false;
        serving.delete(this);
        clearInterval(this.leaving?.timer);
        reject(new Error(messageOf(error)));
        this.listener?.died(`its thread died: ${messageOf(error)}`);
      };
      this.worker.on('message', (message: Report | 'ready') =>
        message === 'ready' ? resolve() : this.receive(message),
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
    if (command.type === 'open') {
      this.inbox.open((this.job = command.job));
      serving.add(this);
    }
    this.worker.postMessage(command);
    this.inbox.ring();
    if (command.type === 'stop') this.inbox.interrupt(command.job, command.task);
    if (command.type === 'close') {
      this.inbox.interrupt(command.job);
      if (command.job === this.job) this.job = null;
      this.leaving ??= { job: command.job, beats: 0, timer: setInterval(() => this.beat(), BEAT_MS).unref() };
      this.leaving.job = command.job;
    }
  }

  /** Ends whatever it is doing, for its next owner. */
  reset(): void {
    this.listener = null;
    if (this.job !== null) this.send({ type: 'close', job: this.job });
    this.hold(false);
  }

  private receive(report: Report): void {
    if (report.type === 'record') this.owesSolution = true;
    else if (['incumbent', 'rejected', 'left'].includes(report.type)) this.owesSolution = false;
    if (report.type === 'left' && this.leaving !== null) {
      this.leaving.beats = 0;
      if (report.job === this.leaving.job) {
        clearInterval(this.leaving.timer);
        this.leaving = null;
        if (this.job === null) serving.delete(this);
        if (this.stuck) {
          this.stuck = false;
          return this.listener?.stuck(false);
        }
      }
    }
    if (!this.stuck) this.listener?.report(report);
  }

  private beat(): void {
    if (this.stuck || this.leaving === null || ++this.leaving.beats < BEATS_TO_LEAVE) return;
    // Threads that share a core are that much slower.
    const crowding = Math.max(1, [...serving].filter(({ stuck }) => !stuck).length / usableCores());
    const patience = (this.owesSolution ? BEATS_TO_DELIVER : BEATS_TO_LEAVE) * crowding;
    if (this.leaving.beats < patience) return;
    this.stuck = true;
    this.listener?.stuck(true);
  }
}
