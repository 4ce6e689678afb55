import type { Socket } from 'node:net';
import type { OnWorker } from '../link/worker-link.js';
import { CargoLedger } from './cargo.js';
import { Connection, type Ending } from './connection.js';
import { clockName } from './peer-clock.js';
import { ProtocolError } from './protocol.js';
import { RemoteWorker, type RemoteHost } from './remote-worker.js';
import { checkToCoordinator, type Hello, type ToAgent, type ToCoordinator } from './schemas.js';

export interface RemoteAgentOwner {
  /** The name that the agent gets, or why it may not join. */
  admit(hello: Hello): { name: string } | { refusal: string };
  onWorker: OnWorker;
  /** The agent has offered its first workers. */
  joined(): void;
  /** The owner must now call `loseWorkers`, at once or when it knows a better reason. */
  ended(ending: Ending): void;
}

export interface RemoteAgentOptions {
  compress: boolean;
  /** How long the agent may be silent. */
  timeoutMs: number;
  /** How long it may take to say hello. */
  helloTimeoutMs: number;
}

const MAX_WORKERS = 4096;
const OUR_CLOCK = clockName();

/** The coordinator's end of a connection to an agent. */
export class RemoteAgent implements RemoteHost {
  /** Empty until the agent is admitted. */
  name = '';
  readonly connection: Connection;
  readonly cargo: CargoLedger;
  readonly workers = new Map<number, RemoteWorker>();

  readonly #deadline: NodeJS.Timeout;
  #hello: Hello | undefined;
  #synchronised = false;
  #joined = false;

  constructor(
    socket: Socket,
    private readonly owner: RemoteAgentOwner,
    private readonly options: RemoteAgentOptions,
  ) {
    this.connection = new Connection(
      socket,
      {
        message: (message) => this.#take(checkToCoordinator(message)),
        record: ({ worker, job, value, foundAt }) =>
          this.#worker(worker).receiveRecord({ type: 'record', job, value, foundAt }),
        synchronised: () => {
          this.#synchronised = true;
          this.#admitWhenReady();
        },
        ended: (ending) => {
          clearTimeout(this.#deadline);
          this.cargo.clear();
          owner.ended(ending);
        },
      },
      options.compress,
    );
    this.cargo = new CargoLedger(this.connection);
    this.#deadline = setTimeout(
      () => this.connection.close('fault', `no hello within ${options.helloTimeoutMs / 1000} s`),
      options.helloTimeoutMs,
    ).unref();
  }

  get joined(): boolean {
    return this.#joined;
  }

  loseWorkers(reason: string, orderly = false): void {
    const workers = [...this.workers.values()];
    this.workers.clear();
    for (const worker of workers) worker.lose(reason, orderly);
  }

  #take(message: ToCoordinator): void {
    if (message.type === 'hello') {
      if (this.#hello !== undefined) throw new ProtocolError('a second hello');
      this.#hello = message;
      return this.#admitWhenReady();
    }
    if (this.name === '') throw new ProtocolError(`${message.type} before the welcome`);
    switch (message.type) {
      case 'joined':
        return this.#add(message.workers);
      case 'lost': {
        const worker = this.#worker(message.worker);
        this.workers.delete(message.worker);
        return worker.lose(message.reason);
      }
      case 'report':
        return this.#worker(message.worker).receive(message.report);
    }
  }

  #admitWhenReady(): void {
    if (this.#hello === undefined || !this.#synchronised) return;
    clearTimeout(this.#deadline);
    const verdict = this.owner.admit(this.#hello);
    if ('refusal' in verdict) return this.connection.close('refused', verdict.refusal);

    this.name = verdict.name;
    if (OUR_CLOCK !== null && this.#hello.clock === OUR_CLOCK) this.connection.clock.share();
    this.connection.allowLargeMessages();
    this.connection.expectLifeWithin(this.options.timeoutMs);
    this.connection.send({ type: 'welcome', name: this.name, timeout: this.options.timeoutMs } satisfies ToAgent);
  }

  #add(ids: number[]): void {
    if (this.workers.size + ids.length > MAX_WORKERS) throw new ProtocolError(`more than ${MAX_WORKERS} workers`);
    for (const id of ids) {
      if (this.workers.has(id)) throw new ProtocolError(`worker ${id} joined twice`);
      const worker = new RemoteWorker(id, this);
      this.workers.set(id, worker);
      this.owner.onWorker(worker);
    }
    if (this.#joined) return;
    this.#joined = true;
    this.owner.joined();
  }

  #worker(id: number): RemoteWorker {
    const worker = this.workers.get(id);
    if (worker === undefined) throw new ProtocolError(`worker ${id} has not joined`);
    return worker;
  }
}
