import type { Addon, Inbox, SearchOptions, Solver } from '../addon/types.js';
import type { Report } from '../../core/messages/reports.js';
import type { JobSpec, Solution, Variant, WithoutJob } from '../../core/messages/work.js';
import { now } from '../../core/clock.js';
import type { CommandQueue } from './commands.js';
import { OriginalModel, withoutMemoryFile } from '../scip/original-model.js';
import { checkSettings, pollsEverywhere } from '../scip/parameters.js';

/** What outlives a job. */
export interface Thread {
  addon: Addon;
  inbox: Inbox;
  commands: CommandQueue;
  post(report: Report): void;
}

/** One worker's state for one job: the model it has read, and the best that it knows. */
export class Session {
  /** Only better solutions count. */
  limit = Infinity;
  /** The best solution that another worker found. */
  foreign: Solution | null = null;
  private model: OriginalModel | null = null;
  private readonly introduced = new Set<number>();
  private readonly named = new Set<number>();

  /** The solver must be clear. */
  constructor(
    readonly thread: Thread,
    private readonly solver: Solver,
    readonly job: number,
    readonly spec: JobSpec,
  ) {}

  send(report: WithoutJob<Report>): void {
    this.thread.post({ job: this.job, ...report });
  }

  /** Reads a model afresh, so that nothing of an earlier task is left in it. */
  read(index: number, variant: Variant | null): OriginalModel {
    if (this.model === null) {
      checkSettings(this.solver, this.spec);
    } else {
      this.model.free();
      this.solver.clear();
    }
    this.model = new OriginalModel(this.thread.addon, this.solver, this.spec, index, variant);
    const { sense, warnings } = this.model.facts;
    if (this.spec.cutoff !== null) this.tighten(sense * this.spec.cutoff);
    if (!this.introduced.has(index)) {
      this.introduced.add(index);
      this.send({ type: 'loaded', model: index, sense, warnings: warnings.map(withoutMemoryFile) });
    }
    return this.model;
  }

  /** The first model, to check the solutions of the shared tree against. */
  checker(): OriginalModel {
    if (this.model === null) return this.read(0, null);
    this.solver.rewind();
    return this.model;
  }

  tighten(limit: number): void {
    this.limit = Math.min(this.limit, limit);
  }

  /** The limit, with the records that wait in the inbox. Not for use inside a SCIP search, which reads them itself. */
  currentLimit(): number {
    this.tighten(this.thread.inbox.takeRecord(this.job));
    return this.limit;
  }

  searchOptions(task: number): SearchOptions {
    const { share, trace } = this.spec;
    return {
      job: this.job,
      task,
      limit: this.currentLimit(),
      share,
      trace,
      pollEverywhere: pollsEverywhere(this.spec),
    };
  }

  /** Follows a record that a SCIP search has published with its solution, if that is a true one. */
  confirm(model: OriginalModel, value: number, values: Float64Array): void {
    const solution = model.verify(values, value);
    if (solution === null) this.send({ type: 'rejected', value });
    else this.sendIncumbent(model, solution);
  }

  /** Checks a solution from outside a SCIP search, and publishes it if it is a record. False for an infeasible one. */
  offer(model: OriginalModel, values: Float64Array): boolean {
    const foundAt = now();
    const solution = model.verify(values);
    if (solution !== null && solution.value < this.currentLimit()) {
      this.limit = solution.value;
      if (this.spec.share) this.thread.inbox.publish(this.job, solution.value, foundAt);
      this.send({ type: 'record', value: solution.value, foundAt });
      this.sendIncumbent(model, solution);
      this.foreign = solution;
    }
    return solution !== null;
  }

  /** Takes in other workers' incumbents, and says whether the task must end. For a solver that is not SCIP. */
  mustStop(task: number): boolean {
    const next = this.thread.commands.takeWhile((command) => {
      if (command.type === 'incumbent') this.foreign = command.solution;
      return command.type !== 'close' && !(command.type === 'stop' && command.task === task);
    });
    return next !== undefined;
  }

  close(): void {
    this.model?.free();
  }

  private sendIncumbent(model: OriginalModel, solution: Solution): void {
    if (!this.named.has(model.index)) {
      this.named.add(model.index);
      this.send({ type: 'names', model: model.index, names: model.solver.names() });
    }
    this.send({ type: 'incumbent', solution });
  }
}
