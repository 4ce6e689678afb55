import type { Addon, Inbox, SearchOptions, Solver } from '../addon/types.js';
import type { Command } from '../../core/messages/commands.js';
import type { Report } from '../../core/messages/reports.js';
import type { Batch, JobSpec, Solution, Variant, WithoutJob } from '../../core/messages/work.js';
import { now } from '../../core/clock.js';
import { isBetter, ROUNDING } from '../../core/tolerance.js';
import { hardNumbers } from '../scip/hard-numbers.js';
import type { Checked } from '../scip/solution-check.js';
import { isForScip, type CommandQueue } from './commands.js';
import { Turns } from './turns.js';
import { RefereeLine } from './referee-line.js';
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
  /** The best solution that it knows. In a deterministic job, its own searches add nothing to that. */
  known: Solution | null = null;
  /** Null unless the job is screened. */
  readonly referee: RefereeLine | null;
  /** When the job's time limit will end it. */
  deadline = Infinity;
  readonly turns = new Turns();
  /** The model of the running task, or of the last one. A paused task keeps its own. */
  private model: OriginalModel | null = null;
  private standby: OriginalModel | null = null;
  /** The user's cutoff, once a model has told its sense. */
  private cutoff = Infinity;
  private closed = false;
  /** A clear solver. */
  private spare: Solver | null;
  private readonly introduced = new Set<number>();
  private readonly named = new Set<number>();

  /** The solver must be clear. */
  constructor(
    readonly thread: Thread,
    private readonly threadSolver: Solver,
    readonly job: number,
    readonly spec: JobSpec,
  ) {
    // A SCIP that has solved before may keep traces of that, such as the state of a random generator.
    this.spare = spec.deterministic ? null : threadSolver;
    const send = (model: OriginalModel, report: WithoutJob<Report>): void => this.sendAfterNames(model, report);
    this.referee = spec.screen === undefined ? null : new RefereeLine(job, thread.commands, send);
  }

  send(report: WithoutJob<Report>): void {
    if (!this.closed) this.thread.post({ job: this.job, ...report });
  }

  /** Reads a model afresh, so that nothing of an earlier task is left in it. */
  read(index: number, variant: Variant | null): OriginalModel {
    this.discard();
    const solver = this.spare ?? new this.thread.addon.Solver('model');
    this.spare = null;
    if (this.introduced.size === 0) checkSettings(solver, this.spec);
    this.model = new OriginalModel(this.thread.addon, solver, this.spec, index, variant);
    const { sense, warnings } = this.model.facts;
    if (this.spec.cutoff !== null) this.tighten((this.cutoff = sense * this.spec.cutoff));
    if (!this.introduced.has(index)) {
      this.introduced.add(index);
      this.send({
        type: 'loaded',
        model: index,
        sense,
        warnings: warnings.map(withoutMemoryFile),
      });
      const numbers = hardNumbers(solver, this.model.columns);
      if (numbers !== null) this.send({ type: 'hard-numbers', model: index, ...numbers });
    }
    return this.model;
  }

  /** The first model, to check solutions against. It is never solved again, and stays until the job ends. */
  checker(): OriginalModel {
    if (this.standby === null) {
      this.standby = this.model ?? this.read(0, null);
      this.model = null;
      this.standby.solver.rewind();
    }
    return this.standby;
  }

  /** For the running task, when it is told to pause. It keeps its model meanwhile. See `Turns.pause`. */
  async pause(task: number): Promise<{ goOn: boolean; waited: number }> {
    const model = this.model;
    this.model = null;
    const turn = await this.turns.pause(task);
    this.discard();
    this.model = model;
    return turn;
  }

  /** Forgets what earlier tasks have found, so that the next one depends on its command alone. */
  beginBatch({ limit, hinted }: Batch): void {
    this.limit = Math.min(limit, this.cutoff);
    if (!hinted) this.known = null;
  }

  /** A solution from the coordinator may have crossed a better one of this worker's. */
  learn(solution: Solution): void {
    if (this.spec.deterministic || !(this.known && this.known.value < solution.value)) this.known = solution;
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
      rounding: ROUNDING,
      progressNodes: this.spec.progressNodes,
      steady: this.spec.deterministic,
      share,
      trace,
      pollEverywhere: pollsEverywhere(this.spec),
    };
  }

  /** Follows a record that a search has pruned with by its solution, if that is a true one and as good as announced. */
  confirm(model: OriginalModel, value: number, values: Float64Array): void {
    // A screened search keeps only the coordinator's own incumbent, whose value it may have computed a little lower.
    const checked = this.referee === null ? model.check.mend(values) : model.check.judge(values);
    const own = checked === null ? Infinity : model.facts.sense * checked.objective;
    const backs = checked !== null && own - value <= checked.tolerance;
    if (!backs) this.send({ type: 'rejected', value });
    if (checked === null) return;
    if (isBetter(own, value) && this.publish(model, checked)) return;
    const solution = this.sendIncumbent(model, checked, backs ? value : own);
    // The coordinator sends it to the others only, and this worker's other tasks want it too.
    if (!this.spec.deterministic && this.referee === null) this.learn(solution);
  }

  /** Checks a solution from outside a SCIP search, and publishes it if it is a record. False for an infeasible one. */
  offer(model: OriginalModel, values: Float64Array): boolean {
    const checked = model.check.mend(values);
    this.currentLimit();
    if (checked !== null) this.publish(model, checked);
    return checked !== null;
  }

  /** Returns whether the solution is a record. */
  publish(model: OriginalModel, checked: Checked): boolean {
    const value = model.facts.sense * checked.objective;
    if (!isBetter(value, this.limit)) return false;
    if (this.referee !== null) {
      this.referee.submit(model, checked);
      return false;
    }
    const foundAt = now();
    this.limit = value;
    if (this.spec.share) this.thread.inbox.publish(this.job, value, foundAt);
    this.send({ type: 'record', value, foundAt });
    this.known = this.sendIncumbent(model, checked, value);
    return true;
  }

  /** Takes in other workers' incumbents, drops the commands that are moot, and returns the first other one. */
  peekCommand(isMoot: (command: Command) => boolean = () => false): Command | undefined {
    return this.thread.commands.takeWhile((command) => {
      if (command.type === 'incumbent') this.learn(command.solution);
      return command.type === 'incumbent' || isMoot(command);
    });
  }

  /** Takes in other workers' incumbents, and says whether the task must end. For a solver that is not SCIP. */
  mustStop(task: number): boolean {
    this.peekCommand(isForScip);
    return this.thread.commands.some(
      (command) => command.type === 'close' || (command.type === 'stop' && command.task === task),
    );
  }

  /** Resolves when a command waits that is about the worker's tasks. */
  async nextOrder(): Promise<void> {
    const { commands } = this.thread;
    while (!commands.some(({ type }) => ['close', 'stop', 'pause'].includes(type))) {
      await new Promise<void>((resolve) => {
        const unlisten = commands.listen(() => resolve(unlisten()));
      });
    }
  }

  /** Frees every solver but the thread's. */
  async close(): Promise<void> {
    this.closed = true;
    await this.turns.abandonAll();
    this.release(this.model);
    this.release(this.standby);
    if (this.spare !== this.threadSolver) this.spare?.free();
  }

  private discard(): void {
    const { model } = this;
    this.model = null;
    if (model === null) return;
    if (this.spare !== null || this.spec.deterministic) return this.release(model);
    model.free();
    model.solver.clear();
    this.spare = model.solver;
  }

  private release(model: OriginalModel | null): void {
    model?.free();
    if (model?.solver !== this.threadSolver) model?.solver.free();
  }

  private sendIncumbent(model: OriginalModel, { objective, values, doubt }: Checked, value: number): Solution {
    const solution = { model: model.index, value, objective, values, doubt };
    this.sendAfterNames(model, { type: 'incumbent', solution });
    return solution;
  }

  private sendAfterNames(model: OriginalModel, report: WithoutJob<Report>): void {
    if (!this.named.has(model.index)) {
      this.named.add(model.index);
      this.send({ type: 'names', model: model.index, names: model.solver.names() });
    }
    this.send(report);
  }
}
