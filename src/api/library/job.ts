import { Coordinator } from '../../search/coordinator/coordinator.js';
import { Inquiry } from '../../search/coordinator/inquiry.js';
import type { CoordinatorEvent, Verdict, WorkerId } from '../../search/coordinator/output.js';
import type { SearchState } from '../../search/coordinator/search-state.js';
import type { WorkerLink } from '../../cluster/link/worker-link.js';
import type { Command } from '../../core/messages/commands.js';
import type { Report } from '../../core/messages/reports.js';
import { now } from '../../core/clock.js';
import { InputError, messageOf } from '../../core/errors.js';
import { SOLVE_OPTIONS } from '../../core/options/solve-options.js';
import { questionAfter, withAnswer } from './follow-up.js';
import { describeHardNumbers } from './hard-numbers.js';
import { Journal } from './journal.js';
import { Referee } from './referee.js';
import type { JobRequest } from './request.js';
import { SolveError } from './solve-error.js';
import type { Result, Status } from './types.js';

const TICK_MS = 100;
/** How long a job that is ending waits for its workers' open nodes, for its last checkpoint. */
const LAST_SURVEY_MS = 400;
/** The least time that the question after a search gets, even if that is past the time limit. */
const LEAST_INQUIRY_MS = 500;
/** How often a search may be repeated because the solution behind a record was lost with its worker. */
const MOST_REPEATS = 5;
/** setTimeout overflows beyond this. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Threads find each other's records by this number, even those that serve other processes' jobs. */
function newJobNumber(): number {
  return Math.floor(Math.random() * 2 ** 48);
}

/** One call of `solve`. It connects a coordinator to workers, clocks, checkpoints and the caller. */
export class Job {
  readonly result: Promise<Result>;
  /** Workers that cannot serve it, and why. */
  readonly unfit = new Map<WorkerId, string>();
  finished = false;
  private search: Coordinator;
  /** The question that follows the search, and the status that the search ended with. */
  private followUp: { inquiry: Inquiry; status: Status } | null = null;
  private readonly journal: Journal;
  private readonly referee: Referee | null;
  private readonly links = new Map<WorkerId, WorkerLink>();
  private readonly timers: NodeJS.Timeout[] = [];
  private settle!: (outcome: Promise<Result>) => void;
  private id = 0;
  private repeats = 0;
  private careful = false;
  private savedAt = now();
  /** The status to end with, once the open nodes are known. */
  private ending: Status | null = null;

  /** `onChange` is called when the job has finished, or may want other workers. */
  constructor(
    private readonly request: JobRequest,
    calledAt: number,
    private readonly onChange: () => void,
  ) {
    this.result = new Promise((resolve) => (this.settle = resolve));
    this.search = this.newSearch(request.resume);
    this.referee = request.spec.screen === undefined ? null : this.newReferee();
    this.journal = new Journal(request, () => this.search, this.referee?.shortlist ?? null, null);
    this.timers.push(setInterval(() => this.tick(), TICK_MS));
    if (!request.options.patient) this.startClock(calledAt);
    request.options.signal?.addEventListener('abort', this.interrupt);
    if (request.options.signal?.aborted) this.interrupt();
    // A checkpoint may hold a search that is finished already.
    else if (request.resume !== null) this.search.tick();
  }

  /** May be called from the user's callbacks, so it waits until the coordinator has returned. */
  readonly interrupt = (): void => queueMicrotask(() => this.end('interrupted'));

  demand(): number {
    if (this.finished || this.ending !== null) return 0;
    return Math.min(this.phase.demand(), this.request.options.maxWorkers ?? Infinity);
  }

  /** Whether its last worker can leave without work being lost. */
  get resumable(): boolean {
    return this.followUp === null && this.search.isShared();
  }

  /** Returns the number under which the worker's reports will come. */
  addWorker(worker: WorkerId, link: WorkerLink): number {
    if (this.journal.startedAt === null) this.startClock(now());
    const first = this.links.size === 0;
    this.links.set(worker, link);
    this.journal.arrive(worker, link.host);
    this.phase.addWorker(worker, link.host);
    if (this.followUp === null) this.referee?.welcome(worker);
    if (first && this.request.options.patient) this.guarded(() => this.journal.tellProgress());
    return this.id;
  }

  releaseWorker(worker: WorkerId): void {
    this.phase.releaseWorker(worker);
  }

  loseWorker(worker: WorkerId, reason: string, orderly = false): void {
    this.phase.loseWorker(worker, reason, orderly);
    this.forget(worker);
  }

  receive(worker: WorkerId, report: Report): void {
    if (report.type === 'names' || report.type === 'candidate') this.referee?.receive(worker, report);
    this.phase.receive(worker, report);
    if (report.type === 'left') this.forget(worker);
    else if (report.type === 'ended') this.onChange();
    else if (report.type === 'hard-numbers')
      this.journal.warn(describeHardNumbers(this.request.models[report.model]!, report));
    else if (report.type === 'presolved' && !this.finished) this.guarded(() => this.journal.log?.presolving(report));
    if ('nodes' in report) this.checkNodeLimit();
  }

  fail(message: string): void {
    this.finish(() => Promise.reject(new SolveError(message, this.journal.result('interrupted'))));
  }

  private readonly send = (worker: WorkerId, command: Command): void => this.links.get(worker)?.send(command);

  /** What the workers serve. */
  private get phase(): Coordinator | Inquiry {
    return this.followUp?.inquiry ?? this.search;
  }

  private forget(worker: WorkerId): void {
    this.links.delete(worker);
    this.referee?.forget(worker);
    this.journal.depart(worker);
  }

  private newSearch(resume: SearchState | null): Coordinator {
    this.id = newJobNumber();
    const { spec, plan } = this.request;
    return new Coordinator(
      {
        job: this.id,
        spec,
        plan: { ...plan, careful: this.careful },
        resume,
        now,
        timeLeft: () => 1000 * (this.request.timeLimit - this.journal.seconds),
      },
      { send: this.send, event: (event) => this.handle(event) },
    );
  }

  private newReferee(): Referee {
    const { options, judge } = this.request;
    const referee = new Referee(options.solutions ?? 1, judge, {
      search: () => (this.finished || this.followUp !== null ? null : this.search),
      send: (worker, command) => this.send(worker, { job: this.id, ...command }),
      improved: (worker, value) => {
        this.guarded(() => this.journal.note({ type: 'record', worker, value }));
        this.guarded(() => this.journal.note({ type: 'incumbent' }));
      },
      fail: (error) => this.finish(() => Promise.reject(error as Error)),
    });
    const { incumbent: resumed } = this.search.records;
    if (resumed !== null) referee.shortlist.add({ assignment: '', ...resumed });
    return referee;
  }

  private startClock(startedAt: number): void {
    this.journal.startedAt = startedAt;
    this.atTimeLimit(0, () => this.end('time-limit'));
  }

  private atTimeLimit(leastMs: number, action: () => void): void {
    const left = 1000 * (this.request.timeLimit - this.journal.seconds);
    if (left < LONGEST_TIMER_MS) this.timers.push(setTimeout(action, Math.max(leastMs, left)));
  }

  private checkNodeLimit(): void {
    const { nodeLimit } = this.request.options;
    if (nodeLimit === undefined || this.journal.solvedNodes < nodeLimit) return;
    // A search that wants no workers has closed all its work, and only waits for a solution.
    if (this.search.demand() > 0) this.end('node-limit');
  }

  private tick(): void {
    if (this.followUp !== null) return;
    this.search.tick();
    if (this.finished || this.followUp !== null) return;
    this.guarded(() => this.journal.tellProgress());
    if (this.journal.seconds >= this.request.timeLimit) return this.end('time-limit');
    const { checkpointEvery = SOLVE_OPTIONS.checkpointEvery.default } = this.request.options;
    if (this.request.save === null || now() - this.savedAt < 1000 * checkpointEvery) return;
    this.savedAt = now();
    if (this.journal.startedAt !== null) this.search.survey();
  }

  private handle(event: CoordinatorEvent): void {
    if (event.type === 'verdict') return this.decide(event.verdict);
    // The coordinator of a screened job knows only the solution that workers prune with.
    if (this.referee !== null && (event.type === 'record' || event.type === 'incumbent')) return;
    if (event.type === 'surveyed') {
      if (this.ending !== null) this.conclude(this.ending);
      // While a record's solution is on its way, the last checkpoint is the better one.
      else if (this.search.records.settled) void this.save();
    } else if (event.type === 'unfit') {
      this.unfit.set(event.worker, event.message);
    }
    this.guarded(() => this.journal.note(event));
  }

  /** An exception from the user's callback ends the job, and reaches the user as its rejection. */
  private guarded(action: () => void): void {
    try {
      action();
    } catch (error) {
      queueMicrotask(() => this.finish(() => Promise.reject(error as Error)));
    }
  }

  private decide(verdict: Verdict): void {
    if (verdict.type === 'proven') {
      const infeasible = this.request.spec.cutoff === null ? 'infeasible' : 'cutoff';
      this.conclude(this.journal.best === null ? infeasible : 'optimal');
    } else if (verdict.type === 'unsettled') {
      this.repeat(verdict.rejected);
    } else if (verdict.type !== 'failed') {
      this.conclude(verdict.type);
    } else if (verdict.input) {
      this.finish(() => Promise.reject(new InputError(verdict.message)));
    } else {
      this.fail(verdict.message);
    }
  }

  private repeat(rejected: boolean): void {
    if (rejected && this.careful)
      return this.fail(
        "SCIP's best solution violates the model, even without presolving and with a tighter tolerance: the model needs smaller ranges of numbers",
      );
    if (++this.repeats > MOST_REPEATS) return this.fail('the best solution was lost with its worker again and again');
    this.careful ||= rejected;
    this.journal.warn(
      rejected
        ? 'a solution did not pass the check against the model, so the search was repeated without presolving and with a tighter tolerance'
        : 'the best solution was lost with its worker, so the search was repeated',
    );
    this.search = this.newSearch(this.state());
    this.onChange();
  }

  private state(): SearchState {
    return { ...this.search.state(), nodes: this.journal.nodes };
  }

  private async save(): Promise<void> {
    try {
      await this.request.save?.({ ...this.state(), incumbent: this.journal.best });
    } catch (error) {
      this.journal.warn(`a checkpoint was not written: ${messageOf(error)}`);
    }
  }

  private end(status: Status): void {
    if (this.finished || this.ending !== null) return;
    if (this.followUp !== null) return status === 'interrupted' ? this.deliver(this.followUp.status) : undefined;
    this.ending = status;
    if (this.request.save === null) return this.conclude(status);
    this.timers.push(setTimeout(() => this.conclude(status), LAST_SURVEY_MS));
    this.search.survey();
  }

  /** The search is over. */
  private conclude(status: Status): void {
    if (this.finished || this.followUp !== null) return;
    if (status === 'node-limit') this.journal.dropBegunNodes();
    const { options, spec } = this.request;
    const question = questionAfter(options, status, this.journal.best);
    if (question === null) return this.deliver(status);
    this.search.close();
    this.id = newJobNumber();
    const done = (): void => this.deliver(status);
    const inquiry = new Inquiry(this.id, spec, question, { send: this.send, done });
    this.followUp = { inquiry, status };
    this.ending = null;
    this.atTimeLimit(LEAST_INQUIRY_MS, done);
    this.onChange();
  }

  private deliver(status: Status): void {
    this.finish(async () => {
      const stoppedEarly = status === 'interrupted' || status.endsWith('-limit');
      if (stoppedEarly && this.request.save !== null) await this.save();
      const result = this.journal.result(status);
      this.journal.traceBound(result.bound);
      this.request.remember(result);
      this.journal.log?.end(result);
      return withAnswer(result, this.request, this.journal.best, this.followUp?.inquiry.answer ?? null);
    });
  }

  private finish(outcome: () => Promise<Result>): void {
    if (this.finished) return;
    this.finished = true;
    for (const timer of this.timers) clearTimeout(timer);
    this.request.options.signal?.removeEventListener('abort', this.interrupt);
    this.phase.close();
    this.settle(outcome());
    this.onChange();
  }
}
