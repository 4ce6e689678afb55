import type { InferredOptionTypes, Options } from 'yargs';
import { createPool, type Pool } from '../library/pool.js';

/** The flags that say where the workers are. */
export const clusterFlags = {
  threads: { type: 'number', requiresArg: true, describe: 'Local workers', defaultDescription: 'the usable cores' },
} as const satisfies Record<string, Options>;

export type ClusterFlags = InferredOptionTypes<typeof clusterFlags>;

export async function withPool<T>(
  flags: ClusterFlags,
  _signal: AbortSignal,
  body: (pool: Pool) => Promise<T>,
): Promise<T> {
  const pool = await createPool({ threads: flags.threads });
  try {
    return await body(pool);
  } finally {
    await pool.close();
  }
}
