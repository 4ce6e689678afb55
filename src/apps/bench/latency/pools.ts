import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { hostname } from 'node:os';
import { createPool, type Pool } from '../../../api/library/pool.js';
import { formatAddress, isWildcard, parseAddress } from '../../../cluster/network/address.js';
import { packagePath } from '../../../core/package-path.js';
import type { Path } from './types.js';

export interface Placement {
  /** Solvers for the paths within this host. */
  workers: number;
  /** Where the agents of other hosts connect to, and how many to wait for. */
  listen: string | undefined;
  token: string | undefined;
  agents: number;
  log: (line: string) => void;
}

/** Runs `use` on a pool whose workers are separated by the path. */
export async function withPool<T>(path: Path, placement: Placement, use: (pool: Pool) => Promise<T>): Promise<T> {
  const { workers, listen, token, agents } = placement;
  const options = {
    threads: { threads: workers },
    processes: { threads: 0, listen: '127.0.0.1:0' },
    hosts: { threads: 0, listen, token },
  };
  const pool = await createPool(options[path]);
  try {
    if (path === 'processes') await startLocalAgents(pool, workers);
    if (path === 'hosts') {
      const secret = token === undefined ? `DSCIP_TOKEN=${pool.token} ` : '';
      placement.log(
        `waiting for ${agents} agents, each started as: ${secret}dscip agent ${reachableAddress(pool)} --once`,
      );
      await pool.waitForAgents(agents);
    }
    return await use(pool);
  } finally {
    await pool.close();
  }
}

function reachableAddress(pool: Pool): string {
  const address = parseAddress(pool.address ?? '');
  return formatAddress(isWildcard(address) ? { ...address, host: hostname() } : address);
}

/** They end with the pool, or with this process. */
async function startLocalAgents(pool: Pool, count: number): Promise<void> {
  const failure = new AbortController();
  const args = ['agent', pool.address ?? '', '--threads', '1', '--once', '--exit-with-stdin', '--quiet'];
  for (let started = 0; started < count; started++) {
    const agent = spawn(process.execPath, [packagePath('dist', 'cli.js'), ...args], {
      stdio: ['pipe', 'ignore', 'inherit'],
      env: { ...process.env, DSCIP_TOKEN: pool.token },
    });
    once(agent, 'exit').then(
      () => failure.abort(new Error('an agent ended before it had joined')),
      (error: unknown) => failure.abort(error),
    );
  }
  await pool.waitForAgents(count, failure.signal);
}
