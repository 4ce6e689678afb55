import type { Socket } from 'node:net';
import type { Command } from '../../core/messages/commands.js';
import type { Report } from '../../core/messages/reports.js';
import type { JobSpec, Snapshot, Solution, Variant } from '../../core/messages/work.js';
import { Connection, type Ending } from '../network/connection.js';
import type { Farewell } from '../network/frames.js';
import { clockName } from '../network/peer-clock.js';
import { DEFAULT_TIMEOUT_MS, ProtocolError } from '../network/protocol.js';
import { checkToAgent, type ToAgent, type ToCoordinator, type WireCommand } from '../network/schemas.js';
import type { Roster } from './roster.js';

export interface RelayOptions {
  name: string;
  /** SCIP's version. */
  scip: string;
  /** Gets the name that the coordinator knows the agent by. */
  onWelcome?: (name: string) => void;
}

interface JobCargo {
  spec: JobSpec;
  snapshot?: Snapshot;
  solution?: Solution;
}

/** The agent's end of one connection: commands go to the roster, and reports come back. */
export class Relay {
  /** Settles when the connection is over and the roster has been told to close its jobs. */
  readonly ended: Promise<Ending>;

  readonly #connection: Connection;
  readonly #jobs = new Map<number, JobCargo>();
  #welcomed = false;

  constructor(
    socket: Socket,
    private readonly roster: Roster,
    private readonly options: RelayOptions,
  ) {
    let settle: (ending: Ending) => void;
    this.ended = new Promise((resolve) => (settle = resolve));
    this.#connection = new Connection(
      socket,
      {
        message: (message) => this.#take(checkToAgent(message)),
        record: ({ job, value, foundAt }) => roster.spread(job, value, foundAt),
        ended: (ending) => {
          roster.dismiss();
          settle(ending);
        },
      },
      true,
    );
    this.#connection.expectLifeWithin(DEFAULT_TIMEOUT_MS);
    this.#send({ type: 'hello', name: options.name, scip: options.scip, clock: clockName() });
  }

  leave(farewell: Farewell, reason: string): Promise<void> {
    this.#connection.close(farewell, reason);
    return this.#connection.closed;
  }

  #take(message: ToAgent): void {
    if (this.#welcomed === (message.type === 'welcome')) throw new ProtocolError('one welcome must come first');
    switch (message.type) {
      case 'welcome':
        return this.#start(message.name, message.timeout);
      case 'spec':
        this.#jobs.set(message.job, { ...this.#jobs.get(message.job), spec: message.spec });
        return;
      case 'snapshot':
        this.#cargo(message.job).snapshot = message.snapshot;
        return;
      case 'solution':
        this.#cargo(message.job).solution = message.solution;
        return;
      case 'forget':
        this.#jobs.delete(message.job);
        return;
      case 'command':
        return this.#pass(message.worker, message.command);
    }
  }

  #start(name: string, timeoutMs: number): void {
    this.#welcomed = true;
    this.#connection.allowLargeMessages();
    this.#connection.expectLifeWithin(timeoutMs);
    this.roster.employ({
      joined: (workers) => this.#send({ type: 'joined', workers }),
      report: (worker, report) => this.#report(worker, report),
      lost: (worker, reason) => this.#send({ type: 'lost', worker, reason }),
    });
    this.options.onWelcome?.(name);
  }

  #pass(worker: number, command: WireCommand): void {
    const open = this.roster.jobOf(worker);
    // The command may have crossed the news of the worker's loss.
    if (open === undefined) return;
    if (open !== (command.type === 'open' ? null : command.job)) {
      throw new ProtocolError(`${command.type} of job ${command.job} for a worker whose job is ${open ?? 'none'}`);
    }
    this.roster.send(worker, withCargo(command, this.#cargo(command.job)));
  }

  #report(worker: number, report: Report): void {
    if (report.type !== 'record') return this.#send({ type: 'report', worker, report });
    this.#connection.sendRecord({ job: report.job, worker, value: report.value, foundAt: report.foundAt });
  }

  #cargo(job: number): JobCargo {
    return this.#jobs.get(job) ?? missing(`the spec of job ${job}`);
  }

  #send(message: ToCoordinator): void {
    this.#connection.send(message);
  }
}

function withCargo(command: WireCommand, { spec, snapshot, solution }: JobCargo): Command {
  switch (command.type) {
    case 'open':
      return { ...command, spec };
    case 'tree':
      checkSettings(snapshot?.variant, spec);
      return { ...command, snapshot: snapshot ?? missing('the snapshot') };
    case 'incumbent':
      checkModel(solution, spec);
      return { ...command, solution: solution ?? missing('the solution') };
    case 'solve':
      checkModel(command.subproblem, spec);
      checkSettings(command.variant, spec);
      return command;
    default:
      return command;
  }
}

function checkModel(part: { model: number } | undefined, spec: JobSpec): void {
  if (part !== undefined && part.model >= spec.models.length) missing(`model ${part.model}`);
}

function checkSettings(variant: Variant | undefined, spec: JobSpec): void {
  if ((variant?.settings ?? -1) >= spec.settings.length) missing(`settings file ${variant?.settings}`);
}

function missing(what: string): never {
  throw new ProtocolError(`${what} has not been sent`);
}
