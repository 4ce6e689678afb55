import { createParser } from 'eventsource-parser';
import { DscipError, messageOf } from '../../core/errors.js';
import { HEARTBEAT_MS, isFinished } from './protocol.js';
import type { HostLoad, JobDetails, JobEvent, JobSummary } from './protocol.js';

/** The service refused a request with `status`, or could not be reached (`status` is null). */
export class ServiceError extends DscipError {
  override readonly name = 'ServiceError';

  constructor(
    message: string,
    readonly status: number | null,
    options?: ErrorOptions,
  ) {
    super('ERR_DSCIP_SERVICE', message, options);
  }
}

const EVENT_TYPES: readonly (string | undefined)[] = ['job', 'progress', 'incumbent'] satisfies JobEvent['type'][];

/** One method per route, and no retries. It needs only `fetch`, so the page uses it too. */
export class Api {
  /** Whether the service has ever answered. */
  reached = false;
  private readonly base: URL;
  private readonly authorization: string;

  constructor(url: URL, token: string) {
    // A header holds bytes, one per character.
    this.authorization = `Bearer ${String.fromCharCode(...new TextEncoder().encode(token))}`;
    this.base = new URL(url.pathname.replace(/\/?$/, '/'), url.origin);
  }

  async submit(query: URLSearchParams, body: BodyInit, init: Pick<RequestInit, 'headers' | 'signal'>): Promise<string> {
    const { id } = await this.json<{ id: string }>(`jobs?${query.toString()}`, { ...init, method: 'POST', body });
    return id;
  }

  jobs(limit: number): Promise<JobSummary[]> {
    return this.json(`jobs?limit=${limit}`);
  }

  hosts(): Promise<HostLoad[]> {
    return this.json('hosts');
  }

  cancel(id: string, signal?: AbortSignal): Promise<JobDetails> {
    return this.json(`jobs/${encodeURIComponent(id)}`, { method: 'DELETE', signal });
  }

  async solution(id: string): Promise<Blob> {
    const response = await this.request(`jobs/${encodeURIComponent(id)}/solution`);
    return this.overNetwork(response.blob());
  }

  /** Hands over a job's events until it has finished. Rejects if the stream breaks first. */
  async watch(
    id: string,
    options: { incumbents: boolean; signal?: AbortSignal },
    onEvent: (event: JobEvent) => void,
  ): Promise<JobDetails> {
    const link = new AbortController();
    const hangUp = (): void => link.abort();
    const watchSilence = (): ReturnType<typeof setTimeout> => setTimeout(hangUp, 3 * HEARTBEAT_MS);
    let silence = watchSilence();
    let finished: JobDetails | undefined;
    const parser = createParser({
      onEvent: ({ event: type, data }) => {
        if (!EVENT_TYPES.includes(type)) return;
        const event = { type, data: JSON.parse(data) as unknown } as JobEvent;
        if (event.type === 'job' && isFinished(event.data)) finished = event.data;
        onEvent(event);
      },
    });
    options.signal?.addEventListener('abort', hangUp);
    if (options.signal?.aborted) hangUp();
    try {
      const path = `jobs/${encodeURIComponent(id)}/events?incumbents=${options.incumbents}`;
      const reader = (await this.request(path, { signal: link.signal })).body?.getReader();
      const decoder = new TextDecoder();
      while (reader) {
        const chunk = await this.overNetwork(reader.read());
        if (chunk.done) break;
        clearTimeout(silence);
        silence = watchSilence();
        parser.feed(decoder.decode(chunk.value, { stream: true }));
      }
      if (finished) return finished;
      throw new ServiceError(`the service at ${this.base.href} closed the connection`, null);
    } finally {
      clearTimeout(silence);
      options.signal?.removeEventListener('abort', hangUp);
      if (!finished) hangUp();
    }
  }

  private async json<T>(path: string, init?: RequestInit): Promise<T> {
    const text = await this.overNetwork((await this.request(path, init)).text());
    try {
      return JSON.parse(text) as T;
    } catch {
      throw new DscipError('ERR_DSCIP_SERVICE', `${this.base.href} does not answer like a dscip service`);
    }
  }

  private async request(path: string, init: RequestInit = {}): Promise<Response> {
    const headers = new Headers(init.headers);
    headers.set('authorization', this.authorization);
    const response = await this.overNetwork(fetch(new URL(path, this.base), { ...init, headers }));
    this.reached = true;
    if (response.ok) return response;
    const body = (await response.json().catch(() => null)) as { error?: unknown } | null;
    const fallback = `${this.base.href} answered ${response.status} ${response.statusText}`;
    throw new ServiceError(typeof body?.error === 'string' ? body.error : fallback, response.status);
  }

  private async overNetwork<T>(step: Promise<T>): Promise<T> {
    try {
      return await step;
    } catch (error) {
      // fetch says only "fetch failed"; the reason is its cause.
      const reason = messageOf((error instanceof Error && error.cause) || error) || 'no connection';
      throw new ServiceError(`cannot reach the service at ${this.base.href}: ${reason}`, null, { cause: error });
    }
  }
}
