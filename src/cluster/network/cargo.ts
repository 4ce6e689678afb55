import type { JobSpec, Snapshot, Solution } from '../../core/messages/work.js';
import { pack, type Packet } from './codec.js';
import type { Connection } from './connection.js';
import type { ToAgent } from './schemas.js';

type Shipment = Extract<ToAgent, { type: 'spec' | 'snapshot' | 'solution' }>;
type Cargo = JobSpec | Snapshot | Solution;

interface JobCargo {
  /** The last of each kind that the agent was sent. */
  held: Partial<Record<Shipment['type'], Cargo>>;
  workers: number;
  forgetting?: NodeJS.Timeout;
}

/** A pool lends a job's workers to other jobs. A large model stays on the host for this long, in case they return. */
const KEEP_IDLE_MS = 30_000;
const KEEP_FROM_BYTES = 256 * 1024;

/** One compression serves every host. */
const compressed = new WeakMap<Cargo, { job: number; packet: Packet | Promise<Packet> }>();

/** Tracks the large things that an agent holds for its workers, so that each travels to it once. */
export class CargoLedger {
  readonly #jobs = new Map<number, JobCargo>();

  constructor(private readonly connection: Connection) {}

  /** A worker of the agent opens the job. */
  open(job: number, spec: JobSpec): void {
    const entry = this.#jobs.get(job) ?? { held: {}, workers: 0 };
    this.#jobs.set(job, entry);
    clearTimeout(entry.forgetting);
    entry.workers++;
    this.ship({ type: 'spec', job, spec }, spec);
  }

  ship(shipment: Shipment, cargo: Cargo): void {
    const held = this.#jobs.get(shipment.job)?.held;
    if (held === undefined || held[shipment.type] === cargo) return;
    held[shipment.type] = cargo;
    if (!this.connection.compress) return this.connection.send(shipment);

    let shared = compressed.get(cargo);
    if (shared?.job !== shipment.job) {
      shared = { job: shipment.job, packet: pack(shipment, true) };
      compressed.set(cargo, shared);
    }
    this.connection.sendPacket(shared.packet);
  }

  /** A worker of the agent closes the job. */
  close(job: number, spec: JobSpec): void {
    const entry = this.#jobs.get(job);
    if (entry === undefined || --entry.workers > 0) return;
    const forget = (): void => {
      this.#jobs.delete(job);
      this.connection.send({ type: 'forget', job } satisfies ToAgent);
    };
    if (spec.models.reduce((sum, model) => sum + model.bytes.length, 0) < KEEP_FROM_BYTES) forget();
    else entry.forgetting = setTimeout(forget, KEEP_IDLE_MS).unref();
  }

  clear(): void {
    for (const { forgetting } of this.#jobs.values()) clearTimeout(forgetting);
    this.#jobs.clear();
  }
}
