import { spawn, type ChildProcess } from 'node:child_process';
import type { Socket } from 'node:net';
import type { OnWorker, WorkerSource } from '../link/worker-link.js';
import type { AgentEvent } from '../network/agent-event.js';
import type { Ending } from '../network/connection.js';
import { DEFAULT_TIMEOUT_MS } from '../network/protocol.js';
import { RemoteAgent } from '../network/remote-agent.js';
import { now } from '../../core/clock.js';
import { packagePath } from '../../core/package-path.js';
import { backoffMs } from './backoff.js';

export interface ChildAgentOptions {
  /** Workers in all. */
  threads: number;
  /** How many processes they are dealt to. Default: 1. */
  processes?: number;
  /** The workers' host. Several processes are `host/1`, `host/2` and so on. */
  host: string;
  timeoutMs?: number | undefined;
  onWorker: OnWorker;
  onAgent?: (event: AgentEvent) => void;
}

export interface ChildAgents extends WorkerSource {
  /** The version of SCIP that the children found. */
  readonly scip: string;
}

interface Child {
  process: ChildProcess;
  socket: Socket;
  exited: Promise<unknown>;
}

const START_TIMEOUT_MS = 120_000;
/** A child that lived this long is started again at once. */
const HEALTHY_MS = 5000;
/** How long a child whose socket has closed gets to die by itself, and so show the cause. */
const DYING_MS = 1000;

/** Runs workers in child processes, and replaces those that crash or freeze. Rejects if one cannot start. */
export async function startChildAgents(options: ChildAgentOptions): Promise<ChildAgents> {
  const { threads, host } = options;
  const processes = Math.min(options.processes ?? 1, threads);
  const supervisor = new Supervisor(options);
  try {
    await Promise.all(
      Array.from({ length: processes }, (_, index) =>
        supervisor.start(processes === 1 ? host : `${host}/${index + 1}`, Math.floor((threads + index) / processes), 0),
      ),
    );
  } catch (error) {
    await supervisor.close();
    throw error;
  }
  return supervisor;
}

class Supervisor implements ChildAgents {
  scip = '';
  readonly #children = new Set<Child>();
  readonly #restarts = new Set<NodeJS.Timeout>();
  #held = true;
  #closed = false;

  constructor(private readonly options: ChildAgentOptions) {}

  /** Resolves when the child's workers have been handed over, and rejects if it ends before that. */
  start(name: string, threads: number, failures: number): Promise<void> {
    const { onWorker, timeoutMs = DEFAULT_TIMEOUT_MS } = this.options;
    const child = this.#spawn(threads);
    const startedAt = now();
    return new Promise((resolve, reject) => {
      const bury = async (ending: Ending): Promise<void> => {
        const reason = `the solver process ${await causeOfDeath(child, ending)}`;
        this.#children.delete(child);
        if (!this.#closed) this.#replace(name, threads, now() - startedAt > HEALTHY_MS ? 0 : failures + 1);
        agent.loseWorkers(reason);
        if (agent.joined || failures > 0) this.#tell('left', name, `${reason}; starting another`);
        reject(new Error(ending.farewell === 'refused' ? ending.reason : reason));
      };
      const agent = new RemoteAgent(
        child.socket,
        {
          admit: (hello) => {
            this.scip = hello.scip;
            return { name };
          },
          onWorker,
          joined: resolve,
          ended: (ending) => void bury(ending),
        },
        { compress: false, timeoutMs, helloTimeoutMs: START_TIMEOUT_MS },
      );
    });
  }

  hold(held: boolean): void {
    if (this.#closed) return;
    this.#held = held;
    for (const child of this.#children) this.#applyHold(child.process, child.socket);
    this.#applyHold(...this.#restarts);
  }

  async close(): Promise<void> {
    this.hold(true);
    this.#closed = true;
    for (const timer of this.#restarts) clearTimeout(timer);
    for (const child of this.#children) child.process.kill('SIGKILL');
    await Promise.all([...this.#children].map((child) => child.exited));
  }

  #spawn(threads: number): Child {
    // The fourth pipe is a socket pair, which needs no port and no token, and closes when either process dies.
    const started = spawn(process.execPath, [packagePath('dist', 'child-agent.js'), String(threads)], {
      stdio: ['ignore', 'ignore', 'inherit', 'pipe'],
      env: { ...process.env, DSCIP_TOKEN: undefined },
    });
    const exited = new Promise((resolve) => started.once('exit', resolve).on('error', resolve));
    const socket = started.stdio?.[3] as Socket | undefined;
    if (!socket) throw new Error('cannot start the solver process: too many open files');
    const child = { process: started, socket, exited };
    this.#children.add(child);
    this.#applyHold(started, socket);
    return child;
  }

  /**
   * A crash takes the work of every thread with it, and work that is lost again and again fails its job. So the threads
   * return in a process each, where the guilty subproblem can no longer fail an innocent job.
   */
  #replace(name: string, threads: number, failures: number): void {
    const timer = setTimeout(
      () => {
        this.#restarts.delete(timer);
        for (let index = 1; index <= threads; index++) {
          const successor = threads === 1 ? name : `${name}/${index}`;
          try {
            // A child that dies as it starts is reported and replaced like any other.
            this.start(successor, 1, Math.max(failures, 1)).catch(() => undefined);
          } catch {
            this.#replace(successor, 1, failures + 1);
          }
        }
      },
      backoffMs(failures - 1),
    );
    this.#restarts.add(timer);
    this.#applyHold(timer);
  }

  #applyHold(...handles: { ref(): unknown; unref(): unknown }[]): void {
    for (const handle of handles) handle[this.#held ? 'ref' : 'unref']();
  }

  #tell(type: AgentEvent['type'], host: string, message: string): void {
    if (!this.#closed) this.options.onAgent?.({ type, host, message });
  }
}

/** Makes sure that the child is dead. */
async function causeOfDeath({ process: child, exited }: Child, ending: Ending): Promise<string> {
  const killer = setTimeout(() => child.kill('SIGKILL'), ending.farewell === 'cut' ? DYING_MS : 0);
  const outcome = await exited;
  clearTimeout(killer);
  if (outcome instanceof Error) return `could not start: ${outcome.message}`;
  if (ending.farewell !== 'cut') return `was ended: ${ending.reason}`;
  return child.signalCode === null ? `exited with code ${child.exitCode}` : `was killed by ${child.signalCode}`;
}
