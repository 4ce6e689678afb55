import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ModelSource } from '../../model/input/index.js';
import { Log } from '../library/log.js';
import { SolveError } from '../library/solve-error.js';
import type { Result } from '../library/types.js';
import { warmStart } from '../library/warm-start.js';
import { DscipError, InputError } from '../../core/errors.js';
import { Api, ServiceError } from './api.js';
import { jobDocument, type RemoteSolveOptions } from './job-document.js';
import { emptyResult, type JobDetails, type JobEvent } from './protocol.js';

export { ServiceError, type RemoteSolveOptions };

export interface ConnectOptions {
  /** Default: the environment variable DSCIP_TOKEN. */
  token?: string;
  /** Seconds to keep trying while the service restarts or its queue is full. Default: 120. */
  retryFor?: number;
}

/** Answers that mean "later": a full queue, a service that is stopping, or a proxy that has lost it. */
const TRANSIENT = [429, 502, 503, 504];
const BAD_INPUT = [400, 413];
/** How long an aborted call waits for the service's answer. */
const CANCEL_MS = 10_000;

/** A running `dscip serve`, to be used like a pool. */
export interface Client {
  solve(source: ModelSource | ModelSource[], options?: RemoteSolveOptions): Promise<Result>;
  /** Waits for the jobs under way, and refuses new ones. */
  close(): Promise<void>;
}

/** Nothing is sent before the first job. */
export function connect(url: string | URL, options: ConnectOptions = {}): Client {
  const { token = process.env.DSCIP_TOKEN, retryFor = 120 } = options;
  const base = URL.canParse(String(url)) ? new URL(url) : undefined;
  if (base?.protocol !== 'http:' && base?.protocol !== 'https:') {
    throw new InputError(`the service's URL must start with http:// or https://, not "${String(url)}"`);
  }
  if (!token?.trim()) throw new InputError('the service needs its token: set DSCIP_TOKEN, or give a token');
  if (typeof retryFor !== 'number' || !(retryFor >= 0)) throw new InputError('retryFor must be 0 or more seconds');
  const api = new Api(base, token.trim());
  const jobs = new Set<Promise<Result>>();
  let closed = false;
  return {
    async solve(source, solveOptions = {}) {
      if (closed) throw new DscipError('ERR_DSCIP_POOL_CLOSED', 'the client is closed');
      const sources = [source].flat();
      const { hint, remember } = warmStart(sources, solveOptions);
      const job = new RemoteJob(api, retryFor, { ...solveOptions, hint }).solve(sources);
      jobs.add(job);
      const result = await job.finally(() => jobs.delete(job));
      remember(result);
      return result;
    },
    async close() {
      closed = true;
      await Promise.allSettled(jobs);
    },
  };
}

/** One call of `solve`. */
class RemoteJob {
  /** What the events have told so far: the answer if the call is aborted while the service is out of reach. */
  private readonly best = emptyResult('interrupted');
  private failingSince: number | undefined;
  private readonly log: Log | undefined;

  constructor(
    private readonly api: Api,
    private readonly retryFor: number,
    private readonly options: RemoteSolveOptions,
  ) {
    this.log = options.onLog && new Log(options.onLog);
  }

  async solve(sources: ModelSource[]): Promise<Result> {
    const { signal, onIncumbent } = this.options;
    const id = await this.submit(await jobDocument(sources, this.options));
    if (id === undefined) return this.best;
    const incumbents = onIncumbent !== undefined;
    let job: JobDetails | undefined;
    try {
      job = await this.persist(() => this.api.watch(id, { incumbents, signal }, (event) => this.receive(event)));
    } catch (error) {
      // A callback threw. Nobody waits for the job any more.
      if (!(error instanceof ServiceError)) await this.cancel(id);
      throw error;
    }
    job ??= await this.cancel(id);
    return job ? this.outcome(job) : this.best;
  }

  private async submit(body: string): Promise<string | undefined> {
    const { signal } = this.options;
    // With the key, sending again after a lost answer cannot make a second job.
    const headers = { 'content-type': 'application/json', 'idempotency-key': randomUUID() };
    // An abort leaves the request time to finish, since only its answer tells which job to cancel.
    const request = new AbortController();
    const giveUp = (): unknown => setTimeout(() => request.abort(), CANCEL_MS).unref();
    signal?.addEventListener('abort', giveUp);
    try {
      return await this.persist(() =>
        this.api.submit(new URLSearchParams(), body, { headers, signal: request.signal }),
      );
    } catch (error) {
      throw error instanceof ServiceError && BAD_INPUT.includes(error.status ?? 0)
        ? new InputError(error.message)
        : error;
    } finally {
      signal?.removeEventListener('abort', giveUp);
    }
  }

  private async cancel(id: string): Promise<JobDetails | undefined> {
    try {
      return await this.api.cancel(id, AbortSignal.timeout(CANCEL_MS));
    } catch (error) {
      if (!(error instanceof ServiceError)) throw error;
      this.best.warnings.push(`job ${id} may still be running: ${error.message}`);
      return undefined;
    }
  }

  /** Repeats a step through an outage. Undefined means that the caller aborted. */
  private async persist<T>(step: () => Promise<T>): Promise<T | undefined> {
    const { signal } = this.options;
    this.failingSince = undefined;
    while (!signal?.aborted) {
      try {
        return await step();
      } catch (error) {
        if (!(error instanceof ServiceError)) throw error;
        if (signal?.aborted) break;
        // A service that never answered is more likely a wrong URL than a restart.
        const transient = error.status === null ? this.api.reached : TRANSIENT.includes(error.status);
        const waited = performance.now() - (this.failingSince ??= performance.now());
        if (!transient || waited >= this.retryFor * 1000) throw error;
        const pause = Math.min(100 + waited / 2, 2000) * (0.5 + Math.random() / 2);
        await sleep(pause, undefined, { signal }).catch(() => undefined);
      }
    }
    return undefined;
  }

  private receive(event: JobEvent): void {
    this.failingSince = undefined;
    if (event.type === 'progress') {
      const { seconds, nodes, bound } = event.data;
      Object.assign(this.best, { seconds, nodes, bound });
      this.log?.progress(event.data);
      this.options.onProgress?.(event.data);
    } else if (event.type === 'incumbent') {
      this.announce(event.data);
    }
  }

  /** Every new stream starts with the incumbent, which the caller may have had already. */
  private announce({ seconds, objective, values }: Pick<Result, 'seconds' | 'objective' | 'values'>): void {
    if (objective === null || values === null || objective === this.best.objective) return;
    Object.assign(this.best, { objective, values });
    this.options.onIncumbent?.({ seconds, objective, values });
  }

  private outcome({ error, result }: JobDetails): Result {
    if (error?.kind === 'input') throw new InputError(error.message);
    if (error) throw new SolveError(error.message, result ?? this.best);
    if (result) this.announce(result);
    this.log?.end(result ?? this.best);
    return result ?? this.best;
  }
}
