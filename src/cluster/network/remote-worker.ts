import type { LinkListener, WorkerLink } from '../link/worker-link.js';
import type { Command, CommandOf } from '../../core/messages/commands.js';
import type { Report, ReportOf } from '../../core/messages/reports.js';
import type { JobSpec } from '../../core/messages/work.js';
import type { CargoLedger } from './cargo.js';
import type { Connection } from './connection.js';
import { ProtocolError } from './protocol.js';
import type { ToAgent, WireCommand, WireReport } from './schemas.js';

/** What the workers of one agent have in common. */
export interface RemoteHost {
  readonly name: string;
  readonly connection: Connection;
  readonly cargo: CargoLedger;
  readonly workers: ReadonlyMap<number, RemoteWorker>;
}

/** A worker's time with one job, from `open` to `left`. */
interface Stay {
  job: number;
  spec: JobSpec;
  closed: boolean;
  /** It has reported, so its `open` has arrived and a record frame cannot get there first. */
  arrived: boolean;
  /** The best record that it has been sent. */
  record: number;
  /** How many variables it has named, by model. */
  variables: Map<number, number>;
}

/** A worker behind an agent. It turns commands into messages, and checks reports against what the worker was told. */
export class RemoteWorker implements WorkerLink {
  readonly host: string;
  #listener: LinkListener | undefined;
  /** Oldest first. Only the last can be open. */
  #stays: Stay[] = [];
  #lost = false;

  constructor(
    private readonly id: number,
    private readonly agent: RemoteHost,
  ) {
    this.host = agent.name;
  }

  listen(listener: LinkListener): void {
    this.#listener = listener;
  }

  send(command: Command): void {
    if (this.#lost) return;
    const { job } = command;
    const { cargo } = this.agent;
    if (command.type === 'open') {
      const { spec, ...bare } = command;
      this.#stays.push({ job, spec, closed: false, arrived: false, record: Infinity, variables: new Map() });
      cargo.open(job, spec);
      return this.#post(bare);
    }
    const stay = this.#openStay(job);
    if (stay === undefined) return;
    switch (command.type) {
      case 'record':
        return this.#sendRecord(stay, command);
      case 'incumbent':
        cargo.ship({ type: 'solution', job, solution: command.solution }, command.solution);
        return this.#post({ type: 'incumbent', job });
      case 'tree':
        cargo.ship({ type: 'snapshot', job, snapshot: command.snapshot }, command.snapshot);
        return this.#post({ type: 'tree', job });
      case 'close':
        stay.closed = true;
        this.#post(command);
        return cargo.close(job, stay.spec);
      default:
        return this.#post(command);
    }
  }

  receive(report: WireReport): void {
    const stay = this.#stays[0];
    if (stay?.job !== report.job)
      throw new ProtocolError(`a report names job ${report.job}, which is not the worker's`);
    checkAgainstStay(report, stay);
    stay.arrived = true;
    if (report.type === 'left') this.#stays.shift();
    this.#listener?.report(this.#onOurClock(report));
  }

  receiveRecord(report: ReportOf<'record'>): void {
    // It may have overtaken the `left` of an earlier stay.
    if (!this.#stays.some(({ job }) => job === report.job)) {
      throw new ProtocolError(`a record names job ${report.job}, which is not the worker's`);
    }
    this.#listener?.report(this.#onOurClock(report));
  }

  lose(reason: string, orderly = false): void {
    if (this.#lost) return;
    this.#lost = true;
    for (const { job, spec, closed } of this.#stays.splice(0)) if (!closed) this.agent.cargo.close(job, spec);
    this.#listener?.lost(reason, orderly);
  }

  #openStay(job: number): Stay | undefined {
    const stay = this.#stays.at(-1);
    return stay?.job === job && !stay.closed ? stay : undefined;
  }

  #sendRecord(stay: Stay, { job, value, foundAt: foundHere }: CommandOf<'record'>): void {
    if (value >= stay.record) return;
    stay.record = value;
    const { connection, workers } = this.agent;
    const foundAt = connection.clock.toTheirs(foundHere);
    // A frame reaches every worker of the job on that host, which only suits a job that shares.
    if (!stay.arrived || !stay.spec.share) return this.#post({ type: 'record', job, value, foundAt });

    connection.sendRecord({ job, worker: 0, value, foundAt });
    for (const worker of workers.values()) {
      const other = worker.#openStay(job);
      if (other?.arrived) other.record = Math.min(other.record, value);
    }
  }

  #post(command: WireCommand): void {
    this.agent.connection.send({ type: 'command', worker: this.id, command } satisfies ToAgent);
  }

  #onOurClock(report: Report): Report {
    const { clock } = this.agent.connection;
    if (report.type === 'record') return { ...report, foundAt: clock.toOurs(report.foundAt) };
    if (report.type !== 'applied') return report;
    return {
      ...report,
      foundAt: clock.toOurs(report.foundAt),
      queuedAt: clock.toOurs(report.queuedAt),
      appliedAt: clock.toOurs(report.appliedAt),
    };
  }
}

function checkAgainstStay(report: WireReport, stay: Stay): void {
  if ('model' in report && report.model >= stay.spec.models.length) {
    throw new ProtocolError(`the job has no model ${report.model}`);
  }
  if (report.type === 'names') stay.variables.set(report.model, report.names.length);
  if ('solution' in report && report.solution.values.length !== stay.variables.get(report.solution.model)) {
    throw new ProtocolError('an incumbent does not have one value for each named variable');
  }
  if (report.type === 'left' && !stay.closed) throw new ProtocolError('a worker left a job that was not closed');
}
