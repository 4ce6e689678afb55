import type { InferredOptionTypes, Options } from 'yargs';
import { createPool, type Pool } from '../../api/library/pool.js';
import { InputError } from '../../core/errors.js';

const group = 'Workers:';
const count = { type: 'number', requiresArg: true, group } as const;
const text = { type: 'string', requiresArg: true, group } as const;

/** The flags that say where the workers are. None has a default, so that one that was not given is undefined. */
export const clusterFlags = {
  threads: { ...count, describe: 'Local workers', defaultDescription: 'the usable cores; 0 with --slurm' },
  isolation: {
    ...text,
    choices: ['thread', 'process'],
    describe: 'process survives a crash inside SCIP',
    defaultDescription: 'process',
  },
  listen: { ...text, describe: 'Accept agents on HOST:PORT; a bare port means loopback' },
  'wait-agents': { ...count, describe: 'Start once this many agents have joined' },
  'token-file': { ...text, nargs: 1, describe: 'Read the token from this file instead of DSCIP_TOKEN' },
  slurm: { type: 'boolean', group, describe: 'Start an agent on each node of this Slurm allocation' },
  ssh: { ...text, array: true, describe: 'Start an agent on each of these hosts: a,b' },
  'ssh-config': { ...text, describe: 'The OpenSSH configuration for --ssh' },
  'agent-threads': { ...count, describe: 'Workers of each started agent', defaultDescription: 'its usable cores' },
  'remote-dscip': { ...text, describe: 'The path of dscip on the other hosts' },
  advertise: { ...text, describe: 'The name or address at which the other hosts reach this one' },
} as const satisfies Record<string, Options>;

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

function checkFlags(flags: ClusterFlags): void {
  for (const name of Object.keys(clusterFlags) as Flag[]) {
    if (name !== 'ssh' && Array.isArray(flags[name])) throw new InputError(`--${name} is given more than once`);
  }
  for (const [name, least] of [
    ['threads', 0],
    ['wait-agents', 0],
    ['agent-threads', 1],
  ] as const) {
    const value = flags[name] ?? least;
    if (!Number.isInteger(value) || value < least)
      throw new InputError(`--${name} must be a whole number from ${least}`);
  }
  const given = (name: Flag): boolean => flags[name] !== undefined && flags[name] !== false;
  for (const [name, others] of NEEDS) {
    if (given(name) && !others.some(given)) throw new InputError(`--${name} needs --${others.join(' or --')}`);
  }
}

/** Runs `body` on the workers that the flags ask for, and leaves nothing running afterwards. */
export async function withPool<T>(
  flags: ClusterFlags,
  signal: AbortSignal,
  body: (pool: Pool) => Promise<T>,
): Promise<T> {
  checkFlags(flags);
  if (flags.listen !== undefined || flags.slurm || flags.ssh !== undefined) {
    return (await import('./with-agents.js')).withAgents(flags, signal, body);
  }
  if (flags.threads === 0) throw new InputError('--threads 0 needs --listen or --slurm or --ssh');
  const pool = await createPool({ threads: flags.threads, isolation: flags.isolation ?? 'process' });
  try {
    return await body(pool);
  } finally {
    await pool.close();
  }
}
