import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, vi } from 'vitest';
import { Api } from '../../../src/api/client/api.js';
import type { JobDetails } from '../../../src/api/client/protocol.js';
import { cliPath } from '../../support/cli.js';

export const TOKEN = 'a token for tests, é';
const AUTHORIZATION = { authorization: `Bearer ${Buffer.from(TOKEN).toString('latin1')}` };

const services: TestService[] = [];
const folders: string[] = [];

afterAll(async () => {
  await Promise.all(services.map((service) => service.stop('SIGKILL')));
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'dscip-service-'));
  folders.push(folder);
  return folder;
}

export function eventually<T>(check: () => T | Promise<T>): Promise<T> {
  return vi.waitFor(check, { timeout: 60_000, interval: 50 });
}

/** A real `dscip serve`, on a port of its own. */
export class TestService {
  url = '';
  stdout = '';
  stderr = '';
  process!: ChildProcess;
  private exit!: Promise<unknown[]>;

  constructor(
    readonly data = scratchFolder(),
    private readonly token = TOKEN,
  ) {
    services.push(this);
  }

  get api(): Api {
    return new Api(new URL(this.url), TOKEN);
  }

  /** A second start takes the port of the first. Rejects with the exit code and standard error if the service exits. */
  async start(...flags: string[]): Promise<this> {
    const http = this.url ? new URL(this.url).host : '127.0.0.1:0';
    const threads = flags.includes('--threads') ? [] : ['--threads', '2'];
    const child = spawn(
      process.execPath,
      [cliPath, 'serve', '--http', http, '--data', this.data, ...threads, ...flags],
      {
        env: { ...process.env, DSCIP_TOKEN: this.token },
      },
    );
    this.process = child;
    this.stdout = this.stderr = '';
    this.exit = once(child, 'close');
    child.stdout.on('data', (chunk) => (this.stdout += chunk));
    child.stderr.on('data', (chunk) => (this.stderr += chunk));
    await Promise.race([once(child.stdout, 'data'), this.exit]);
    const url = /serving on (\S+)/.exec(this.stdout)?.[1];
    if (!url) throw new Error(`exit code ${child.exitCode}: ${this.stderr}`);
    this.url = url;
    return this;
  }

  /** Resolves with the exit code. */
  async stop(signal: NodeJS.Signals): Promise<unknown> {
    this.process.kill(signal);
    return (await this.exit)[0];
  }

  request(path: string, init: RequestInit = {}): Promise<Response> {
    return fetch(this.url + path, { ...init, headers: { ...AUTHORIZATION, ...init.headers } });
  }

  submit(model: string, query = 'format=lp'): Promise<string> {
    return this.api.submit(new URLSearchParams(query), model, {});
  }

  async job(id: string): Promise<JobDetails> {
    return (await this.request(`/jobs/${id}`)).json();
  }

  finished(id: string): Promise<JobDetails> {
    return this.api.watch(id, { incumbents: false }, () => undefined);
  }

  /** Waits until the job is running and has a solution. */
  underWay(id: string): Promise<JobDetails> {
    return eventually(async () => {
      const job = await this.job(id);
      if (job.state !== 'running' || job.objective === null) throw new Error(JSON.stringify(job));
      return job;
    });
  }
}

/** A model whose optimum is 13 + n, so that no two jobs have the same answer. */
export function smallModel(n = 0): string {
  return `Maximize
 value: 5 a + 4 b + 3 c + d
Subject To
 first: 2 a + 3 b + c <= 5
 second: 4 a + b + 2 c <= 11
 third: 3 a + 4 b + 2 c <= 8
Bounds
 d <= ${n}
General
 a b c d
End
`;
}
