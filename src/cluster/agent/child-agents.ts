import { now } from '../../core/clock.js';
import type { OnWorker, WorkerSource } from '../link/worker-link.js';
import type { AgentEvent } from '../network/agent-event.js';
import { DEFAULT_TIMEOUT_MS } from '../network/protocol.js';
import { backoffMs } from './backoff.js';
import { SolverProcess } from './solver-process.js';

export interface ChildAgentOptions {
  threads: number;
  /** The workers' host. After a crash they are on `host/1`, `host/2` and so on. */
  host: string;
  timeoutMs?: number | undefined;
  onWorker: OnWorker;
  onAgent?: (event: AgentEvent) => void;
}

export interface ChildAgents extends WorkerSource {
  /** The version of SCIP that the children found. */
  readonly scip: string;
}

/** A child that lived this long is started again at once. */
const HEALTHY_MS = 5000;

let warm: SolverProcess | undefined;

/** Starts a process that a later `startChildAgents` will find ready. */
export function warmChild(threads: number): void {
  warm ??= new SolverProcess(threads);
}

/** Runs workers in one child process, and replaces it if it crashes, freezes or gets stuck. Rejects if it cannot start. */
export async function startChildAgents(options: ChildAgentOptions): Promise<ChildAgents> {
  const supervisor = new Supervisor(options);
  try {
    await supervisor.start();
  } catch (error) {
    await supervisor.close();
    throw error;
  }
  return supervisor;
}

class Supervisor implements ChildAgents {
  scip = '';
  readonly #children = new Set<SolverProcess>();
  /** For a child that takes no more workers, the one that does so in its place. */
  readonly #heirs = new WeakMap<SolverProcess, SolverProcess>();
  readonly #restarts = new Set<NodeJS.Timeout>();
  #starting: { missing: number; resolve(): void; reject(error: Error): void } | undefined;
  #held = true;
  #closed = false;

  constructor(private readonly options: ChildAgentOptions) {}

  /** Resolves when the first child's workers have been handed over, and rejects if it ends before that. */
  start(): Promise<void> {
    const { host, threads } = this.options;
    return new Promise((resolve, reject) => {
      this.#starting = { missing: threads, resolve, reject };
      const child = this.#adopt(warm?.hiring ? warm : new SolverProcess(threads), host, 0);
      warm = undefined;
      for (let hired = 0; hired < threads; hired++) child.hire();
    });
  }

  hold(held: boolean): void {
    if (this.#closed) return;
    this.#held = held;
    for (const child of this.#children) child.hold(held);
    for (const timer of this.#restarts) timer[held ? 'ref' : 'unref']();
  }

  async close(): Promise<void> {
    this.hold(true);
    this.#closed = true;
    for (const timer of this.#restarts) clearTimeout(timer);
    for (const child of this.#children) child.kill('the pool is closed');
    await Promise.all([...this.#children].map((child) => child.ended));
  }

  #adopt(child: SolverProcess, host: string, failures: number): SolverProcess {
    const startedAt = now();
    this.#children.add(child);
    child.hold(this.#held);
    child.adopt({
      host,
      timeoutMs: this.options.timeoutMs ?? DEFAULT_TIMEOUT_MS,
      ready: (link, scip) => {
        this.scip = scip;
        this.options.onWorker(link);
        if (this.#starting === undefined || --this.#starting.missing > 0) return;
        this.#starting.resolve();
        this.#starting = undefined;
      },
      vacancy: () => this.#hire(host, 0, child),
      retiring: () => this.#tell(host, 'a solver did not stop when its job was over; replacing its process'),
    });
    void child.ended.then((reason) => {
      this.#children.delete(child);
      const lost = child.loseWorkers(reason);
      if (this.#starting !== undefined) return this.#starting.reject(new Error(reason));
      if (lost === 0) return;
      this.#replace(host, lost, now() - startedAt > HEALTHY_MS ? 0 : failures + 1);
      this.#tell(host, `${reason}; starting another`);
    });
    return child;
  }

  /** Adds a worker to `child` or to its heir, or else to a new process. */
  #hire(host: string, failures: number, child?: SolverProcess): void {
    if (this.#closed) return;
    if (child?.hiring) return child.hire();
    if (child !== undefined && this.#heirs.has(child)) return this.#hire(host, failures, this.#heirs.get(child));
    try {
      const heir = this.#adopt(new SolverProcess(1), host, failures);
      if (child !== undefined) this.#heirs.set(child, heir);
      heir.hire();
    } catch {
      this.#replace(host, 1, failures + 1);
    }
  }

  /**
   * A crash takes the work of every thread with it, and work that is lost again and again fails its job. So the threads
   * return in a process each, where the guilty subproblem can no longer fail an innocent job.
   */
  #replace(host: string, threads: number, failures: number): void {
    if (this.#closed) return;
    const timer = setTimeout(
      () => {
        this.#restarts.delete(timer);
        for (let index = 1; index <= threads; index++) {
          this.#hire(threads === 1 ? host : `${host}/${index}`, Math.max(failures, 1));
        }
      },
      backoffMs(failures - 1),
    );
    this.#restarts.add(timer);
    if (!this.#held) timer.unref();
  }

  #tell(host: string, message: string): void {
    if (!this.#closed) this.options.onAgent?.({ type: 'left', host, message });
  }
}
