import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, readdirSync } from 'node:fs';
import { onTestFinished } from 'vitest';
import { createPool, type AgentEvent, type Pool, type PoolOptions } from '../../../src/api/library/pool.js';
import type { Progress, SolveOptions } from '../../../src/api/library/types.js';
import { cliPath } from '../../support/cli.js';
import { endlessModel } from '../../support/models.js';

export async function openPool(options: PoolOptions) {
  const events: AgentEvent[] = [];
  const pool = await createPool({ onAgent: (event) => events.push(event), ...options });
  onTestFinished(() => pool.close());
  return { pool, events };
}

/** A one-thread `dscip agent` whose standard input stays open. */
export function spawnAgent({ address, token }: Pick<Pool, 'address' | 'token'>, ...flags: string[]) {
  const child = spawn(process.execPath, [cliPath, 'agent', address!, '--threads', '1', ...flags], {
    env: { ...process.env, DSCIP_TOKEN: token },
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  let stderr = '';
  child.stderr.setEncoding('utf8').on('data', (text) => (stderr += text));
  return { child, ended: once(child, 'close').then(([code]) => ({ code, stderr })) };
}

/** A solve that never ends by itself. */
export function startEndlessJob(pool: Pool, options: SolveOptions = {}) {
  const stopper = new AbortController();
  const job = {
    progress: undefined as Progress | undefined,
    stop: () => (stopper.abort(), job.result),
    result: pool.solve(endlessModel(), {
      signal: stopper.signal,
      onProgress: (progress) => void (job.progress = progress),
      ...options,
    }),
  };
  return job;
}

/** The living child agents of a process. */
export function childAgentsOf(parent: number): number[] {
  return readdirSync('/proc')
    .map(Number)
    .filter((pid) => procFile(pid, 'status').includes(`\nPPid:\t${parent}\n`) && isChildAgent(pid));
}

/** False once it has died, since a zombie has no command line. */
export function isChildAgent(pid: number): boolean {
  return procFile(pid, 'cmdline').includes('child-agent.cjs');
}

function procFile(pid: number, name: string): string {
  try {
    return readFileSync(`/proc/${pid}/${name}`, 'latin1');
  } catch {
    return '';
  }
}
