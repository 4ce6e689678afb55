import { onTestFinished } from 'vitest';
import { createPool } from '../../../src/entry/index.js';
import { startCli } from '../../support/cli.js';
import { longLazyCase } from './seeded-lazy.js';

/**
 * Solves lazy models on a thread and an agent, and kills the agent in the middle of a call of the function.
 * Returns how many of the solves lost work in progress.
 */
export async function checkLazyWithLostAgent(seeds: number[]): Promise<number> {
  const env = { DSCIP_TOKEN: 'the token of the lazy runs' };
  let hits = 0;
  for (const seed of seeds) {
    const pool = await createPool({ threads: 1, listen: 0, token: env.DSCIP_TOKEN });
    onTestFinished(() => pool.close());
    const agent = startCli(['agent', pool.address, '--threads', '1', '--isolation', 'thread'], { env }).child;
    await pool.waitForAgents(1);
    const { source, options, check } = longLazyCase(seed);
    let calls = 0;
    const lazy = (candidate) => {
      if (++calls === 1 + (seed % 3)) agent.kill('SIGKILL');
      return options.lazy(candidate);
    };
    const result = await pool.solve(source, { ...options, lazy });
    check(result);
    agent.kill('SIGKILL');
    await pool.close();
    hits += Number(result.warnings.some((text) => text.includes('was lost')));
  }
  return hits;
}
