import type { Command } from '../../core/messages/commands.js';
import type { Report } from '../../core/messages/reports.js';

export interface LinkListener {
  report(report: Report): void;
  /** The worker is gone for good, and no report follows. `orderly` if it was told to stop, so its work is not to blame. */
  lost(reason: string, orderly?: boolean): void;
}

/** One worker, on a thread of this process or behind an agent. */
export interface WorkerLink {
  /** Workers of one agent share it. */
  readonly host: string;
  send(command: Command): void;
  listen(listener: LinkListener): void;
}

/** Where a pool's workers come from: its own threads, a child process, a port that agents connect to. */
export interface WorkerSource {
  /** Whether the source keeps the process alive. A pool holds its sources only while it has jobs. */
  hold(held: boolean): void;
  close(): Promise<void>;
}

/** Called by a source for each worker that it gains. */
export type OnWorker = (link: WorkerLink) => void;

/** Why a worker was given up that is still alive. */
export const STUCK = 'it did not stop when its job was over';
