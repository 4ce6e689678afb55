import * as kinds from '../../core/options/kinds.js';
import { WORKER_OPTIONS } from '../../core/options/pool-options.js';
import type { OptionsOf, OptionTable } from '../../core/options/table.js';

const HOSTS: kinds.Spelt<string[], 'repeated'> = {
  ...kinds.listOf(kinds.word('a host')),
  text: { type: 'repeated', expected: 'hosts with commas between', parse: (texts) => texts },
};

/** The pool's own options, and those with which the command line starts agents. */
export const CLUSTER_OPTIONS = {
  ...WORKER_OPTIONS,
  isolation: { ...WORKER_OPTIONS.isolation, default: 'process' },
  tokenFile: { kind: kinds.PATH, help: 'Read the token from this file instead of DSCIP_TOKEN' },
  slurm: { kind: kinds.BOOLEAN, help: 'Start an agent on each node of this Slurm allocation, and no local workers' },
  ssh: { kind: HOSTS, help: 'Start an agent on each of these hosts: a,b' },
  sshConfig: { kind: kinds.PATH, help: 'The OpenSSH configuration for --ssh' },
  agentThreads: { kind: kinds.whole(1, 1024), help: 'Workers of each started agent; by default its usable cores' },
  remoteDscip: { kind: kinds.PATH, help: 'The path of dscip on the other hosts' },
  advertise: { kind: kinds.word('a host'), help: 'The name or address at which the other hosts reach this one' },
} as const satisfies OptionTable;

export type ClusterOptions = OptionsOf<typeof CLUSTER_OPTIONS>;
