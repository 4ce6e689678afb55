/** What a job does before it goes to the scheduler. Its time limit and its signal hold here too. */
import { now } from '../../core/clock.js';
import type { ModelSource } from '../../model/input/index.js';
import { emptyResult } from '../client/protocol.js';
import { watchForEnd } from './job-end.js';
import { planOf } from './plan.js';
import { prepareRequest, type JobRequest } from './request.js';
import type { Result, SolveOptions } from './types.js';

/** Resolves when the agents that jobs wait for are there. Settles in any way once the signal aborts. */
export type Gather = (signal: AbortSignal) => Promise<void>;

/** Reading may go on this long after the end, so that even a limit of 0 reports a bad file and returns a checkpoint's solution. */
const READING_GRACE_MS = 600;

/** Gives the job's result in place of its request if it ends while a large model is still being read. */
export async function prepareInTime(
  models: ModelSource[],
  options: SolveOptions,
  workers: number,
  calledAt: number,
): Promise<JobRequest | Result> {
  const prepared = prepareRequest(models, options, workers);
  let stopWatching = (): void => undefined;
  const ended = new Promise<Result>((resolve) => {
    const deadline = options.patient ? Infinity : calledAt + 1000 * (options.timeLimit ?? Infinity);
    stopWatching = watchForEnd({ deadline, signal: options.signal, graceMs: READING_GRACE_MS }, (status) =>
      resolve({
        ...emptyResult(status),
        seconds: (now() - calledAt) / 1000,
        warnings: ['the solve ended while its input was still being read'],
      }),
    );
  });
  // With bad options both reject, and the first has the better message.
  return Promise.race([prepared, ended]).finally(stopWatching);
}

/** Whether the agents came before the job's end. If not, the job goes on to end with what a checkpoint gave it. */
export async function gatherInTime(
  gather: Gather,
  request: JobRequest,
  calledAt: number,
  countWorkers: () => number,
): Promise<boolean> {
  const ended = new AbortController();
  const deadline = calledAt + 1000 * request.timeLimit;
  const stopWatching = watchForEnd({ deadline, signal: request.options.signal }, (status) => {
    if (status === 'time-limit') request.warnings.push('the time limit passed while waiting for agents to join');
    ended.abort();
  });
  try {
    await gather(ended.signal);
  } catch (error) {
    if (!ended.signal.aborted) throw error;
  } finally {
    stopWatching();
  }
  // These follow the number of workers.
  const { split, deterministic } = planOf(request.options, request.models, {}, countWorkers());
  Object.assign(request.plan, { split, deterministic });
  return !ended.signal.aborted;
}
