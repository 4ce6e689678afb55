import type { Report, ReportOf } from '../../core/messages/reports.js';
import type { JobSpec, Solution } from '../../core/messages/work.js';
import { isWithinGap } from '../../core/numbers.js';
import { Crew, type JobCommand, type Member, type Task } from './crew.js';
import { firstPolicy } from './first-policy.js';
import { Lineup } from './lineup.js';
import type { CoordinatorOutput, Plan, Verdict, WorkerId } from './output.js';
import { MOST_LOSSES, type Policy, type TaskReport } from './policy.js';
import { Records } from './records.js';
import type { SearchState } from './search-state.js';

/** How long a released worker may take to hand over its open nodes. Milliseconds. */
const HANDOVER_MS = 400;
/** Workers of a shared tree list their open nodes this often, which bounds what the loss of one costs. */
const SURVEY_MS = 10_000;

export interface CoordinatorOptions {
  job: number;
  spec: JobSpec;
  plan: Plan;
  resume: SearchState | null;
  /** Milliseconds. */
  now(): number;
  /** Until the job's time limit. */
  timeLeft?(): number;
}

/** One search, as a state machine without I/O: reports go in, commands and events come out. It gives one verdict. */
export class Coordinator {
  readonly records: Records;
  private readonly crew: Crew;
  private policy: Policy;
  /** Tasks that are to list their open nodes, while someone waits for `surveyed`. */
  private surveyed: Set<Task> | null = null;
  private surveyedAt: number;
  private solverFailures = 0;
  private rejected = Infinity;
  private draining = false;
  private decided = false;

  constructor(
    private readonly options: CoordinatorOptions,
    private readonly output: CoordinatorOutput,
  ) {
    const { job, spec, plan, resume } = options;
    this.crew = new Crew(job, output, () => options.now());
    this.records = new Records(spec.cutoff, spec.deterministic);
    this.surveyedAt = options.now();
    if (resume !== null) this.restore(resume);
    const context = {
      crew: this.crew,
      records: this.records,
      lineup: new Lineup(plan, spec.settings.length),
      event: output.event.bind(output),
      replace: (policy: Policy) => (this.policy = policy),
    };
    this.policy = firstPolicy(context, plan, spec, resume?.open ?? { type: 'everything' });
  }

  addWorker(id: WorkerId, host: string): void {
    const { crew, records, options } = this;
    const rank = options.plan.mindsMemory ? crew.countOn(host) : 0;
    const timeLeft = options.timeLeft?.() ?? Infinity;
    const member = crew.add(id, host);
    crew.send(member, {
      type: 'open',
      spec: options.spec,
      ...(rank > 0 && { rank }),
      ...(timeLeft < Infinity && { timeLeft }),
    });
    if (options.spec.share && records.record < Infinity) {
      crew.send(member, { type: 'record', value: records.record, foundAt: records.foundAt });
      if (records.incumbent !== null) crew.send(member, { type: 'incumbent', solution: records.incumbent.solution });
    }
    this.advance();
  }

  /** Lets a worker go, after it has handed over what it can. */
  releaseWorker(id: WorkerId): void {
    const member = this.crew.members.get(id);
    if (member === undefined) return;
    this.crew.release(member);
    if (member.task !== null) this.policy.survey(member.task);
    this.advance();
  }

  /** An `orderly` loss does not count against the work that the worker held. */
  loseWorker(id: WorkerId, reason: string, orderly = false): void {
    const member = this.crew.members.get(id);
    if (member === undefined) return;
    member.closed = true;
    this.crew.remove(member);
    if (orderly) this.dropTask(member);
    else this.loseTask(member, reason);
    this.advance();
  }

  receive(id: WorkerId, report: Report): void {
    const member = this.crew.members.get(id);
    if (member === undefined || report.job !== this.options.job || this.decided) return;
    if ('limit' in report) this.records.prunedWith(report.limit);
    switch (report.type) {
      case 'loaded':
        return this.loaded(report);
      case 'names':
        return this.records.name(report.model, report.names);
      case 'record':
        if (!this.records.announce(report.value, report.foundAt)) return;
        this.broadcast(member, { type: 'record', value: report.value, foundAt: report.foundAt });
        return this.output.event({ type: 'record', worker: id, value: report.value });
      case 'applied':
        return this.output.event({ type: 'applied', worker: id, report });
      case 'warning':
        return this.output.event({ type: 'warning', text: report.text });
      case 'incumbent':
        this.policy.found?.(member, report.solution);
        if (!this.records.offer(report.solution)) break;
        this.broadcast(member, { type: 'incumbent', solution: report.solution });
        this.output.event({ type: 'incumbent' });
        this.checkGap();
        break;
      // These are for the job, and no part of the search.
      case 'candidate':
      case 'presolved':
      case 'hard-numbers':
      case 'answer':
        return;
      case 'rejected':
        this.rejected = Math.min(this.rejected, report.value);
        this.records.prunedWith(report.value);
        break;
      case 'failed':
        this.failed(member, report);
        break;
      case 'left':
        this.crew.remove(member);
        this.dropTask(member);
        break;
      default: {
        const task = this.crew.tasksOf(member).find(({ id }) => id === report.task);
        if (task === undefined) return;
        if (report.type === 'ended') this.ended(task, report);
        else this.taskReport(task, report);
        // Progress changes no books, and with many workers it is most of what comes.
        if (report.type === 'progress') return;
      }
    }
    this.advance();
  }

  /** For a screened job, whose workers announce nothing themselves: from now on only better solutions are wanted. */
  adopt(solution: Solution, names: string[]): void {
    if (this.decided) return;
    const [{ value }, foundAt] = [solution, this.options.now()];
    this.records.name(solution.model, names);
    const isNew = this.records.offer(solution);
    if (this.records.announce(value, foundAt)) this.broadcast(null, { type: 'record', value, foundAt });
    if (isNew) this.broadcast(null, { type: 'incumbent', solution });
    this.checkGap();
    this.advance();
  }

  /** Call several times a second. */
  tick(): void {
    const now = this.options.now();
    if (now - this.surveyedAt >= SURVEY_MS && this.isShared()) {
      this.surveyedAt = now;
      for (const task of this.tasks()) this.policy.survey(task);
    }
    this.checkGap();
    this.advance();
  }

  /** Brings `state` up to date, then gives the event `surveyed`. */
  survey(): void {
    this.surveyed = new Set(this.tasks().filter((task) => this.policy.survey(task)));
    this.advance();
  }

  /** Nothing is better than this. */
  bound(): number {
    return Math.min(this.policy.bound(), this.records.limit, this.records.backed);
  }

  /** Whether workers trade the nodes of one tree. */
  isShared(): boolean {
    return this.policy.isShared();
  }

  /** How many workers the search could keep busy. */
  demand(): number {
    return this.draining || this.decided ? 0 : this.policy.demand();
  }

  state(): Omit<SearchState, 'nodes'> {
    const { sense, incumbent, settled } = this.records;
    return {
      sense,
      incumbent,
      cutoff: this.options.spec.cutoff,
      open: settled ? this.policy.open() : { type: 'everything' },
    };
  }

  /** Ends the search without a verdict, and sends every worker away. */
  close(): void {
    this.decided = true;
    for (const member of this.crew.members.values()) {
      this.crew.close(member);
      for (const task of this.crew.tasksOf(member)) this.crew.end(task);
    }
  }

  private restore({ sense, incumbent }: SearchState): void {
    this.records.sense = sense;
    if (incumbent === null) return;
    this.records.name(incumbent.solution.model, incumbent.names);
    if (this.records.offer(incumbent.solution)) this.records.announce(incumbent.solution.value, this.options.now());
  }

  private tasks(): Task[] {
    return [...this.crew.members.values()].flatMap(({ task }) => task ?? []);
  }

  private broadcast(from: Member | null, command: JobCommand): void {
    if (!this.options.spec.share) return;
    for (const member of this.crew.members.values()) if (member !== from) this.crew.send(member, command);
  }

  private loaded({ model, sense, warnings }: ReportOf<'loaded'>): void {
    const name = this.options.spec.models[model]?.name;
    for (const warning of warnings) this.output.event({ type: 'warning', text: `${name}: ${warning}` });
    if (sense === (this.records.sense ??= sense)) return;
    const message = `the subproblems must all minimise or all maximise, and ${name} differs from another`;
    this.decide({ type: 'failed', input: true, message });
  }

  private taskReport(task: Task, report: TaskReport): void {
    if (report.type === 'progress') {
      this.crew.update(task, report);
      task.open = report.open;
      task.done = report.done;
    }
    this.policy.report(task, report);
    // The snapshot came for the sake of the nodes.
    const wanted = task.member.releasedAt !== null || this.surveyed?.has(task);
    if (report.type === 'snapshot' && wanted) this.policy.survey(task);
  }

  private ended(task: Task, report: ReportOf<'ended'>): void {
    const { outcome } = report;
    this.crew.update(task, report);
    this.crew.end(task, report.busy);
    this.policy.end(task, outcome);
    if (outcome === 'unbounded' || outcome === 'infeasible-or-unbounded' || outcome === 'memory-limit') {
      this.decide({ type: outcome });
    }
    if (this.policy.mayStop?.()) this.checkGap();
  }

  private failed(member: Member, { cause, message }: ReportOf<'failed'>): void {
    if (cause === 'input') return this.decide({ type: 'failed', input: true, message });
    this.crew.close(member);
    if (cause === 'unfit') this.dropTask(member);
    else this.loseTask(member, message);
    // One entry of a race may fail again and again while another still has a chance.
    if (cause === 'unfit' || ++this.solverFailures > MOST_LOSSES + this.crew.members.size) {
      this.output.event({ type: 'unfit', worker: member.id, message });
    }
  }

  private dropTask(member: Member): void {
    for (const task of this.crew.tasksOf(member)) {
      this.crew.end(task);
      this.policy.end(task, 'stopped');
    }
  }

  /** Only the running task is to blame. */
  private loseTask(member: Member, reason: string): void {
    const { task, host } = member;
    if (task !== null) this.crew.end(task);
    const losses = task === null ? null : this.policy.lose(task);
    this.dropTask(member);
    if (losses === null) return;
    if (losses >= MOST_LOSSES) {
      const message = `one part of the search brought down its solver ${MOST_LOSSES} times, last on ${host}: ${reason}`;
      this.decide({ type: 'failed', input: false, message });
    } else {
      this.output.event({
        type: 'warning',
        text: `a worker on ${host} was lost, and its work was reopened: ${reason}`,
      });
    }
  }

  private checkGap(): void {
    const { plan } = this.options;
    const value = this.records.incumbent?.solution.value;
    if (value === undefined || (plan.gap === 0 && plan.absoluteGap === 0) || this.policy.mayStop?.() === false) return;
    if (isWithinGap(value, this.bound(), plan)) this.decide({ type: 'gap-limit' });
  }

  private advance(): void {
    if (this.decided) return;
    this.closeReleased();
    if (!this.policy.isClosed()) this.policy.dispatch();
    if (this.policy.isClosed()) this.conclude();
    if (this.surveyed === null || [...this.surveyed].some((task) => this.policy.isSurveying(task))) return;
    this.surveyed = null;
    this.output.event({ type: 'surveyed' });
  }

  private closeReleased(): void {
    for (const member of this.crew.members.values()) {
      if (member.releasedAt === null || member.closed) continue;
      const patient = this.options.now() - member.releasedAt < HANDOVER_MS;
      if (patient && member.task !== null && this.policy.isSurveying(member.task)) continue;
      this.crew.close(member);
      this.dropTask(member);
    }
  }

  /** All work is closed. The solution of the best record may still be on its way, or may never come. */
  private conclude(): void {
    const disproved = this.policy.isDisproved?.() ?? false;
    if (this.records.settled && !disproved) return this.decide({ type: 'proven' });
    this.draining = true;
    for (const member of this.crew.members.values()) {
      // A worker's `left` comes after every solution that it sent.
      this.crew.close(member);
      // A late report of its task, such as a snapshot, must not open work that nobody is left to do.
      this.dropTask(member);
    }
    if (this.crew.members.size === 0)
      this.decide({ type: 'unsettled', rejected: disproved || this.rejected < this.records.backed });
  }

  private decide(verdict: Verdict): void {
    if (this.decided) return;
    this.close();
    this.output.event({ type: 'verdict', verdict });
  }
}
