import type { InferredOptionTypes } from 'yargs';
import { createPool, type Pool } from '../../api/library/pool.js';
import { InputError } from '../../core/errors.js';
import { checkValue, flagName, withDefaults } from '../../core/options/table.js';
import { CLUSTER_OPTIONS, type ClusterOptions } from './cluster-options.js';
import { flagsOf, optionsOfFlags } from './option-flags.js';

const derived = flagsOf(CLUSTER_OPTIONS, 'Workers:');

/** The flags that say where the workers are. With `nargs`, yargs takes a lone `-` as a value. */
export const clusterFlags = { ...derived, 'token-file': { ...derived['token-file'], nargs: 1 } };

export type ClusterFlags = InferredOptionTypes<typeof clusterFlags>;

type Flag = keyof typeof clusterFlags;

/** Flags that mean nothing without one of some others. */
const NEEDS: [Flag, Flag[]][] = [
  ['wait-agents', ['listen', 'slurm', 'ssh']],
  ['ssh-config', ['ssh']],
  ['agent-threads', ['slurm', 'ssh']],
  ['remote-dscip', ['slurm', 'ssh']],
  ['advertise', ['listen', 'slurm', 'ssh']],
];

function checkedOptions(flags: ClusterFlags): ClusterOptions {
  const options = optionsOfFlags(CLUSTER_OPTIONS, flags);
  for (const [name, { kind }] of Object.entries(CLUSTER_OPTIONS))
    checkValue(`--${flagName(name)}`, options[name], kind);
  const given = (name: Flag): boolean => flags[name] !== undefined && flags[name] !== false;
  for (const [name, others] of NEEDS) {
    if (given(name) && !others.some(given)) throw new InputError(`--${name} needs --${others.join(' or --')}`);
  }
  return withDefaults(CLUSTER_OPTIONS, options);
}

/**
 * Runs `body` on the workers that the flags ask for, and leaves nothing running afterwards. It is called once the
 * agents are there, or with `jobsWait` at once: then its jobs wait for them, within their time limits.
 */
export async function withPool<T>(
  flags: ClusterFlags & { quiet?: boolean },
  signal: AbortSignal,
  body: (pool: Pool) => Promise<T>,
  { jobsWait = false } = {},
): Promise<T> {
  const options = checkedOptions(flags);
  if (flags.listen !== undefined || flags.slurm || flags.ssh !== undefined) {
    const { withAgents } = await import('./with-agents.js');
    return withAgents({ ...options, quiet: flags.quiet, jobsWait }, signal, body);
  }
  if (flags.threads === 0) throw new InputError('--threads 0 needs --listen or --slurm or --ssh');
  const pool = await createPool({ threads: options.threads, isolation: options.isolation });
  try {
    return await body(pool);
  } finally {
    await pool.close();
  }
}
