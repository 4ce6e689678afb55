import { existsSync } from 'node:fs';
import type { FastifyBaseLogger } from 'fastify';
import { emptyResult, type JobSummary } from '../../api/client/protocol.js';
import type { Pool } from '../../api/library/pool.js';
import { SolveError } from '../../api/library/solve-error.js';
import type { Result } from '../../api/library/types.js';
import { InputError, messageOf } from '../../core/errors.js';
import { finiteOrNull, relativeGap } from '../../core/numbers.js';
import { timeLimitOf, withinLimits, type JobLimits } from './job-limits.js';
import type { OpenJob } from './open-job.js';
import type { JobStore } from './store.js';
import { readSubmission, type Submission } from './submission.js';

export interface RunContext {
  pool: Pool;
  store: JobStore;
  log: FastifyBaseLogger;
  /** Seconds. */
  checkpointEvery: number;
  limits: JobLimits;
}

export interface Ending {
  result: Result | null;
  error: JobSummary['error'];
}

/** A job that ends sooner than this writes no progress file. */
const SAVE_MS = 1000;
const LONGEST_MESSAGE = 4000;

/** Solves a job, from its checkpoint if it has one. Without `submission` the models are read from the store. */
export async function runJob(context: RunContext, job: OpenJob, submission?: Submission): Promise<Ending> {
  const stopSaving = keepSaving(context, job);
  try {
    if (job.interruption.signal.aborted) return { result: whole(job, emptyResult('interrupted')), error: null };
    submission ??= await readSubmission(await context.store.readRequest(job.summary.id), Infinity);
    const { options, warnings } = withinLimits(submission.options, context.limits);
    const result = await resumeOrRestart(context, job, { ...submission, options });
    return { result: whole(job, { ...result, warnings: [...warnings, ...result.warnings] }), error: null };
  } catch (error) {
    const partial = (error instanceof SolveError && error.result) || (job.incumbent && emptyResult('interrupted'));
    return {
      result: partial && whole(job, partial),
      error: {
        kind: error instanceof InputError ? 'input' : 'solver',
        message: messageOf(error).slice(0, LONGEST_MESSAGE),
      },
    };
  } finally {
    await stopSaving();
  }
}

async function resumeOrRestart(context: RunContext, job: OpenJob, submission: Submission): Promise<Result> {
  const { id } = job.summary;
  const checkpoint = context.store.checkpointPath(id);
  if (!existsSync(checkpoint)) return solve(context, job, submission);
  try {
    return await solve(context, job, submission, checkpoint);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    context.log.warn({ job: id, reason: error.message }, 'restarting a job whose checkpoint cannot be used');
    await context.store.dropCheckpoint(id);
    const result = await solve(context, job, submission);
    return { ...result, warnings: [...result.warnings, 'the checkpoint could not be used, so the search began again'] };
  }
}

async function solve(
  context: RunContext,
  job: OpenJob,
  { models, options }: Submission,
  resume?: string,
): Promise<Result> {
  const timeLeft = timeLimitOf(options) - job.earlierSeconds;
  if (job.earlierSeconds > 0 && timeLeft <= 0) {
    return { ...emptyResult('time-limit'), bound: job.history.at(-1)?.bound ?? null };
  }
  return context.pool.solve(models, {
    ...options,
    ...(job.earlierSeconds > 0 && { timeLimit: timeLeft }),
    ...(job.incumbent && { start: job.incumbent.values }),
    resume,
    patient: true,
    checkpoint: context.store.checkpointPath(job.summary.id),
    checkpointEvery: context.checkpointEvery,
    signal: job.interruption.signal,
    onProgress: (progress) => job.onProgress(progress),
    onIncumbent: (incumbent) => job.onIncumbent(incumbent),
  });
}

/** Adds to the result of this run what the job had reached before a restart. */
function whole(job: OpenJob, result: Result): Result {
  const total = { ...result, seconds: job.earlierSeconds + result.seconds };
  const proven = !['interrupted', 'time-limit', 'memory-limit', 'node-limit'].includes(result.status);
  if (proven || !job.incumbent || !job.beats(result.objective)) return total;
  const { objective, values } = job.incumbent;
  // The other fields, such as duals, are about a solution that is not the one returned.
  const { status, bound, seconds, nodes, warnings, workers } = total;
  const gap = finiteOrNull(relativeGap(objective, bound ?? Infinity));
  return { status, objective, bound, gap, seconds, nodes, values, warnings, workers };
}

/** Writes a new incumbent within a second, and the time used with every checkpoint. */
function keepSaving({ store, log, checkpointEvery }: RunContext, job: OpenJob): () => Promise<void> {
  let last = job.saved();
  let writing: Promise<void> | undefined;
  const timer = setInterval(() => {
    if (writing || (job.incumbent === last.incumbent && job.seconds < last.seconds + checkpointEvery)) return;
    last = job.saved();
    writing = store
      .saveProgress(job.summary.id, last)
      .catch((err: unknown) => log.error({ job: job.summary.id, err }, 'cannot save the progress of a job'))
      .finally(() => (writing = undefined));
  }, SAVE_MS);
  return async () => {
    clearInterval(timer);
    await writing;
  };
}
