import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { createSecureContext } from 'node:tls';
import type { FastifyInstance } from 'fastify';
import { createPool } from '../../api/library/pool.js';
import { formatAddress, isLoopback, type Address } from '../../cluster/network/address.js';
import { generateToken, readToken } from '../../cluster/network/token.js';
import { InputError, messageOf } from '../../core/errors.js';
import { writeWhole } from '../../core/write-file.js';
import { createHttpServer, requireToken, type HttpOptions } from './http.js';
import type { JobLimits } from './job-limits.js';
import { addJobRoutes } from './job-routes.js';
import { addPageRoutes } from './page-routes.js';
import { JobQueue, type QueueLimits } from './queue.js';
import { addStatusRoutes } from './status-routes.js';
import { JobStore } from './store.js';

export interface ServiceOptions extends QueueLimits, JobLimits {
  http: Address;
  /** Where agents may join. */
  listen: string | undefined;
  threads: number | undefined;
  data: string;
  /** Without one, the service keeps a token of its own in the data folder. */
  token: string | undefined;
  tlsFiles: { cert: string; key: string } | undefined;
  maxBodyBytes: number;
  checkpointEvery: number;
  logLevel: string;
}

export interface Service {
  url: string;
  /** Where agents join, if they may. */
  agentAddress: string | undefined;
  token: string;
  /** Set when the token is the service's own. */
  tokenFile: string | undefined;
  /** Checkpoints the running jobs, which the next start resumes. */
  stop(): Promise<void>;
}

/** How long a stop waits for requests under way. */
const DRAIN_MS = 3000;

export async function startService(options: ServiceOptions): Promise<Service> {
  const cleanups: (() => Promise<void>)[] = [];
  const stop = async (): Promise<void> => {
    for (let cleanup = cleanups.pop(); cleanup; cleanup = cleanups.pop()) await cleanup();
  };
  try {
    const tls = options.tlsFiles && (await readTls(options.tlsFiles));
    const app = await createHttpServer({ ...options, tls });
    const { log } = app;
    const store = await JobStore.open(options.data, log);
    cleanups.push(() => store.close());
    const tokenFile = join(options.data, 'token');
    const token = options.token ?? (await keptToken(tokenFile));

    const pool = await createPool({
      threads: options.threads,
      isolation: 'process',
      listen: options.listen,
      token,
      onAgent: ({ type, host, message }) => log[type === 'joined' ? 'info' : 'warn']({ agent: host }, message),
    });
    cleanups.push(() => pool.close());
    const queue = new JobQueue(
      { pool, store, log, checkpointEvery: options.checkpointEvery, limits: options },
      options,
    );
    await queue.load();

    requireToken(app, token);
    addStatusRoutes(app, queue, pool);
    addJobRoutes(app, queue, options.maxBodyBytes);
    addPageRoutes(app);
    const url = `${tls ? 'https' : 'http'}://${formatAddress(await listen(app, options.http))}`;
    cleanups.push(() => drain(app));
    if (!tls && !isLoopback(options.http))
      log.warn('other hosts can connect without TLS, so the token travels in clear');
    queue.start();
    cleanups.push(() => {
      log.info('stopping');
      return queue.stop();
    });
    return { url, agentAddress: pool.address, token, tokenFile: options.token ? undefined : tokenFile, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

/** The token outlives a restart, or clients and agents could not come back. */
async function keptToken(tokenFile: string): Promise<string> {
  const token = existsSync(tokenFile) ? await readToken({ tokenFile }) : undefined;
  if (token !== undefined) return token;
  const fresh = generateToken();
  await writeWhole(tokenFile, `${fresh}\n`, { mode: 0o600, durable: true });
  return fresh;
}

async function readTls(files: { cert: string; key: string }): Promise<HttpOptions['tls']> {
  try {
    const tls = { cert: await readFile(files.cert), key: await readFile(files.key) };
    createSecureContext(tls);
    return tls;
  } catch (error) {
    throw new InputError(`cannot serve TLS with ${files.cert} and ${files.key}: ${messageOf(error)}`);
  }
}

async function listen(app: FastifyInstance, address: Address): Promise<Address> {
  await app.ready();
  try {
    await app.listen(address);
  } catch (error) {
    throw new InputError(`cannot serve on ${formatAddress(address)} (--http): ${messageOf(error)}`);
  }
  return { host: address.host, port: (app.server.address() as AddressInfo).port };
}

async function drain(app: FastifyInstance): Promise<void> {
  // A connection that falls idle after the server has closed is not ended by Node.
  const sweep = setInterval(() => app.server.closeIdleConnections(), 50);
  const deadline = setTimeout(() => app.server.closeAllConnections(), DRAIN_MS);
  await app.close();
  clearInterval(sweep);
  clearTimeout(deadline);
}
