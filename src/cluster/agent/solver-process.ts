import { spawn, type ChildProcess } from 'node:child_process';
import { messageOf } from '../../core/errors.js';
import { packagePath } from '../../core/package-path.js';
import { solverEnvironment } from '../../engines/addon/environment.js';
import { batching, type ToChild, type ToParent } from '../link/child-messages.js';
import { STUCK, type LinkListener, type WorkerLink } from '../link/worker-link.js';
import { Heartbeat } from '../network/heartbeat.js';

const START_TIMEOUT_MS = 120_000;

/** Who has a solver process's workers. */
export interface Owner {
  readonly host: string;
  /** How long the process may be silent. */
  readonly timeoutMs: number;
  ready(link: WorkerLink, scip: string): void;
  /** A worker is gone, though the process lives. */
  vacancy(): void;
  /** A worker is stuck, so the process takes no more jobs. It ends once its other workers have left theirs. */
  retiring(): void;
}

interface Member {
  listener: LinkListener | null;
  /** Jobs that it has opened and not yet left. */
  stays: number;
}

/** A child process with solver threads, seen from its parent. It can be started before it has an owner. */
export class SolverProcess {
  /** Resolves with the cause when the process is dead. */
  readonly ended: Promise<string>;
  /** Whether it takes more workers. */
  hiring = true;

  readonly #child: ChildProcess;
  /** Workers that are there or on their way. */
  readonly #members = new Map<number, Member>();
  readonly #post = batching<ToChild>((messages) => this.#send(messages));
  readonly #heartbeat = new Heartbeat(
    () => this.#post({ type: 'ping' }),
    (timeoutMs) => this.kill(`the solver process was ended: no heartbeat for ${timeoutMs / 1000} s`),
  );
  #owner: Owner | undefined;
  #killedFor: string | undefined;
  #nextId = 0;

  /** It starts `expected` threads without waiting to be asked. It begins not held. */
  constructor(expected: number) {
    const child = spawn(process.execPath, [packagePath('dist', 'child-agent.cjs'), String(expected)], {
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
      serialization: 'advanced',
      // Node would read the extra certificates before it starts, for a process that makes no connection.
      env: { ...solverEnvironment(), DSCIP_TOKEN: undefined, NODE_EXTRA_CA_CERTS: undefined },
    });
    this.#child = child;
    this.ended = new Promise<string>((resolve) => {
      child.on('error', (error) => resolve(`could not start: ${error.message}`));
      // Unlike `exit`, this comes after the last message, which may hold a solution.
      child.on('close', (code, signal) => resolve(signal ? `was killed by ${signal}` : `exited with code ${code}`));
    }).then((how) => {
      this.hiring = false;
      this.#heartbeat.stop();
      return this.#killedFor ?? `the solver process ${how}`;
    });
    child.on('message', (messages: ToParent[]) => {
      this.#heartbeat.heard();
      for (const message of messages) this.#take(message);
    });
    this.hold(false);
  }

  adopt(owner: Owner): void {
    this.#owner = owner;
    this.#heartbeat.start(START_TIMEOUT_MS);
  }

  hire(): void {
    const worker = this.#nextId++;
    this.#members.set(worker, { listener: null, stays: 0 });
    this.#post({ type: 'hire', worker });
  }

  hold(held: boolean): void {
    for (const handle of [this.#child, this.#child.channel]) handle?.[held ? 'ref' : 'unref']();
  }

  kill(reason: string): void {
    this.hiring = false;
    this.#killedFor ??= reason;
    this.#child.kill('SIGKILL');
  }

  /** For a process that has ended. Returns how many workers it had. */
  loseWorkers(reason: string): number {
    const members = [...this.#members.values()];
    this.#members.clear();
    for (const { listener } of members) listener?.lost(reason);
    return members.length;
  }

  #send(messages: ToChild[]): void {
    try {
      // A write fails only when the process is gone, which `ended` reports.
      if (this.#child.connected) this.#child.send(messages, () => undefined);
    } catch (error) {
      this.kill(`the solver process was ended: ${messageOf(error)}`);
    }
  }

  #take(message: ToParent): void {
    if (message.type === 'pong') return;
    if (message.type === 'unable') return this.kill(message.reason);
    const { worker } = message;
    const member = this.#members.get(worker);
    if (member === undefined) return;
    switch (message.type) {
      case 'ready':
        return this.hiring ? this.#offer(worker, member, message.scip) : this.#dismiss(worker);
      case 'report':
        if (message.report.type === 'left' && --member.stays === 0 && !this.hiring) return this.#dismiss(worker);
        return member.listener?.report(message.report);
      case 'died':
        return this.#dismiss(worker, message.reason);
      case 'stuck':
        if (this.hiring) this.#owner?.retiring();
        this.hiring = false;
        for (const [id, { stays }] of this.#members) if (id === worker || stays === 0) this.#dismiss(id);
    }
  }

  #offer(worker: number, member: Member, scip: string): void {
    const owner = this.#owner!;
    this.#heartbeat.start(owner.timeoutMs);
    const link: WorkerLink = {
      host: owner.host,
      listen: (listener) => void (member.listener = listener),
      send: (command) => {
        if (!this.#members.has(worker)) return;
        if (command.type === 'open') member.stays++;
        this.#post({ type: 'command', worker, command });
      },
    };
    owner.ready(link, scip);
  }

  /** Without a `fault`, the worker's work is not to blame. */
  #dismiss(worker: number, fault?: string): void {
    // The workers of a process that was killed go together, when it has ended.
    if (this.#killedFor !== undefined) return;
    const listener = this.#members.get(worker)?.listener;
    this.#members.delete(worker);
    this.#owner?.vacancy();
    listener?.lost(fault ?? STUCK, fault === undefined);
    if (!this.hiring && this.#members.size === 0) this.kill(STUCK);
  }
}
