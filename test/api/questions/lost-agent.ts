import { onTestFinished } from 'vitest';
import { parseAddress } from '../../../src/cluster/network/address.js';
import { createPool } from '../../../src/entry/index.js';
import { layCable } from '../../cluster/faults/cable.js';
import { startCli } from '../../support/cli.js';
import { longLazyCase } from './seeded-lazy.js';

/**
 * Solves lazy models on a thread and an agent, and cuts the agent's link in the middle of a call of the function.
 * Returns how many of the solves lost work in progress.
 */
export async function checkLazyWithLostAgent(seeds: number[]): Promise<number> {
  const env = { DSCIP_TOKEN: 'the token of the lazy runs' };
  const pool = await createPool({ threads: 1, listen: 0, token: env.DSCIP_TOKEN });
  onTestFinished(() => pool.close());
  const cable = await layCable(parseAddress(pool.address!).port);
  startCli(['agent', cable.address, '--threads', '1', '--quiet'], { env });
  let hits = 0;
  for (const seed of seeds) {
    await pool.waitForAgents(1);
    const { source, options, check } = longLazyCase(seed);
    let calls = 0;
    const lazy = (candidate) => {
      if (++calls === 1 + (seed % 3)) cable.cut(false);
      return options.lazy(candidate);
    };
    const result = await pool.solve(source, { ...options, lazy });
    check(result);
    hits += Number(result.warnings.some((text) => text.includes('was lost')));
  }
  return hits;
}
