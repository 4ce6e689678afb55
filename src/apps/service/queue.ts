import { createHash, randomBytes } from 'node:crypto';
import { isFinished, type JobDetails, type JobSummary } from '../../api/client/protocol.js';
import { extendHistory } from '../../api/client/history.js';
import { withinLimits } from './job-limits.js';
import { OpenJob } from './open-job.js';
import { Refusal } from './refusal.js';
import { runJob, type Ending, type RunContext } from './run-job.js';
import type { Outcome } from './store.js';
import { nameOf, prepareSubmission, readSubmission, type PostedJob, type Submission } from './submission.js';

export interface QueueLimits {
  /** Jobs that are queued or running. */
  maxQueue: number;
  /** The decompressed size of one job, and of all large jobs that are in memory at once. */
  maxModelBytes: number;
  /** A finished job is removed after `keepDays`, or when `keepJobs` others have finished since. */
  keepDays: number;
  keepJobs: number;
}

/** A job up to this size goes to the pool at once. Larger ones wait on disk, in order, until there is memory for them. */
const SMALL_BYTES = 2 ** 20;
const DAY_MS = 86_400_000;
const SWEEP_MS = 60_000;

/** Every job of the service, from its acceptance to its removal. The pool decides when each gets workers. */
export class JobQueue {
  onFinished: (job: JobSummary) => void = () => undefined;
  private readonly accepting = new Map<string, Promise<void>>();
  private readonly open = new Map<string, OpenJob>();
  private readonly waiting = new Set<OpenJob>();
  private readonly runs = new Map<OpenJob, Promise<void>>();
  /** In the order of finishing. */
  private readonly finished = new Map<string, JobSummary>();
  /** Outcomes that the disk refused. */
  private readonly unsaved = new Map<string, Outcome>();
  private largeBytes = 0;
  private stopping = false;
  private sweeper: NodeJS.Timeout | undefined;

  constructor(
    private readonly context: RunContext,
    private readonly limits: QueueLimits,
  ) {}

  /** Takes up the jobs in the store. They run after `start`. */
  async load(): Promise<void> {
    const { store } = this.context;
    const headers = await store.load();
    const finished = headers.map(({ job }) => job).filter(isFinished);
    for (const job of finished.sort((a, b) => finishTime(a) - finishTime(b))) this.finished.set(job.id, job);
    for (const { job, size } of headers) {
      if (!isFinished(job)) this.open.set(job.id, new OpenJob(job, size, await store.readProgress(job.id)));
    }
    await this.sweep();
  }

  start(): void {
    for (const job of this.open.values()) this.enqueue(job);
    this.sweeper = setInterval(() => void this.sweep(), SWEEP_MS).unref();
  }

  /** Interrupts the running jobs. They stay open in the store, with their checkpoints. */
  async stop(): Promise<void> {
    this.stopping = true;
    clearInterval(this.sweeper);
    for (const job of this.runs.keys()) job.interruption.abort();
    await Promise.allSettled([...this.accepting.values(), ...this.runs.values()]);
  }

  /** Throws if a submission would be refused whatever its body. */
  checkRoom(key: string | undefined): void {
    if (this.stopping) throw new Refusal(503, 'the service is stopping');
    if (this.open.size + this.accepting.size < this.limits.maxQueue) return;
    if (key !== undefined && (this.accepting.has(idOf(key)) || this.summary(idOf(key)))) return;
    throw new Refusal(429, `the queue is full with ${this.limits.maxQueue} jobs: try again later`);
  }

  /** Resolves with the job's id once it is on disk. The same `key` always gives the same job. */
  async submit(request: PostedJob, key: string | undefined): Promise<string> {
    this.checkRoom(key);
    const id = key === undefined ? randomBytes(12).toString('hex') : idOf(key);
    if (!this.accepting.has(id) && !this.summary(id)) {
      this.accepting.set(
        id,
        this.accept(id, request).finally(() => this.accepting.delete(id)),
      );
    }
    await this.accepting.get(id);
    return id;
  }

  /** Newest first. */
  list(): JobSummary[] {
    const jobs = [...this.finished.values(), ...[...this.open.values()].map((job) => job.summary)];
    return jobs.reverse().sort((a, b) => Number(a.submitted < b.submitted) - Number(a.submitted > b.submitted));
  }

  openJob(id: string): OpenJob | undefined {
    return this.open.get(id);
  }

  async details(id: string): Promise<JobDetails> {
    const job = this.open.get(id);
    if (job) return job.details();
    const summary = this.finished.get(id);
    if (!summary) throw new Refusal(404, 'there is no such job');
    return { ...summary, progress: null, ...(this.unsaved.get(id) ?? (await this.context.store.readOutcome(id))) };
  }

  /** Resolves when the job has finished, which it may have done before. */
  async cancel(id: string): Promise<void> {
    const job = this.open.get(id);
    if (!job) return;
    if (this.stopping) throw new Refusal(503, 'the service is stopping');
    job.cancelled = true;
    job.interruption.abort();
    if (this.waiting.delete(job)) this.run(job);
    await this.runs.get(job);
  }

  /** Forgets a finished job. */
  async remove(id: string): Promise<void> {
    if (!this.finished.delete(id)) return;
    this.unsaved.delete(id);
    await this.context.store.remove(id);
  }

  private summary(id: string): JobSummary | undefined {
    return this.open.get(id)?.summary ?? this.finished.get(id);
  }

  private async accept(id: string, request: PostedJob): Promise<void> {
    const submission = await readSubmission(request, this.limits.maxModelBytes);
    const { prepared, size } = await prepareSubmission(submission, this.limits.maxModelBytes);
    // What the limits refuse is refused now. They are applied at each run, since a restart may change them.
    withinLimits(submission.options, this.context.limits);
    const summary: JobSummary = {
      id,
      name: nameOf(submission),
      state: 'queued',
      submitted: new Date().toISOString(),
      started: null,
      finished: null,
      status: null,
      objective: null,
      error: null,
    };
    await this.context.store.accept(summary, request, size);
    this.context.log.info({ job: id, model: summary.name, bytes: size }, 'job accepted');
    const job = new OpenJob(summary, size);
    this.open.set(id, job);
    this.enqueue(job, prepared);
  }

  private enqueue(job: OpenJob, submission?: Submission): void {
    if (this.stopping) return;
    if (job.size <= SMALL_BYTES || (this.waiting.size === 0 && this.fits(job))) return this.run(job, submission);
    this.waiting.add(job);
  }

  private fits(job: OpenJob): boolean {
    return this.largeBytes === 0 || this.largeBytes + job.size <= this.limits.maxModelBytes;
  }

  private admit(): void {
    for (const job of this.waiting) {
      if (this.stopping || !this.fits(job)) return;
      this.waiting.delete(job);
      this.run(job);
    }
  }

  private run(job: OpenJob, submission?: Submission): void {
    const bytes = job.size > SMALL_BYTES ? job.size : 0;
    this.largeBytes += bytes;
    const run = runJob(this.context, job, submission)
      .then((ending) => this.end(job, ending))
      .catch((err: unknown) => this.context.log.error({ job: job.summary.id, err }, 'cannot save a job'))
      .finally(() => {
        this.runs.delete(job);
        this.largeBytes -= bytes;
        this.admit();
      });
    this.runs.set(job, run);
  }

  private async end(job: OpenJob, { result, error }: Ending): Promise<void> {
    const { store, log } = this.context;
    const { id } = job.summary;
    const interrupted = !error && result?.status === 'interrupted';
    if (this.stopping && !job.cancelled && interrupted) {
      if (job.summary.state === 'running') await store.saveProgress(id, job.saved());
      return;
    }
    if (result) extendHistory(job.history, result);
    const summary: JobSummary = {
      ...job.summary,
      state: error ? 'failed' : interrupted ? 'cancelled' : 'done',
      finished: new Date().toISOString(),
      status: error ? null : (result?.status ?? null),
      objective: result?.objective ?? null,
      error,
    };
    const outcome = { result, history: job.history };
    await store.finish(summary, outcome).catch((err: unknown) => {
      this.unsaved.set(id, outcome);
      log.error({ job: id, err }, 'cannot store a result: the job will run again after a restart');
    });
    this.open.delete(id);
    this.finished.set(id, summary);
    log.info(
      { job: id, state: summary.state, status: summary.status, seconds: result?.seconds, error },
      'job finished',
    );
    this.onFinished(summary);
    job.emit({ type: 'job', data: { ...summary, progress: null, ...outcome } });
    await this.sweep();
  }

  private async sweep(): Promise<void> {
    const oldest = Date.now() - this.limits.keepDays * DAY_MS;
    for (const job of this.finished.values()) {
      if (this.finished.size <= this.limits.keepJobs && finishTime(job) >= oldest) return;
      await this.remove(job.id).catch((err: unknown) => {
        this.context.log.error({ job: job.id, err }, 'cannot remove an old job');
      });
    }
  }
}

function idOf(key: string): string {
  return createHash('sha256').update(key).digest('hex').slice(0, 24);
}

function finishTime(job: JobSummary): number {
  return Date.parse(job.finished ?? job.submitted);
}
