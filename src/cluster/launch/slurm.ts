import { hostname } from 'node:os';
import { InputError } from '../../core/errors.js';
import { type AgentPlan, agentScript, quote } from './agent-script.js';
import type { Launch } from './launcher.js';

const OPTIONS = [
  '--job-name=dscip-agent',
  '--ntasks-per-node=1',
  // The coordinator may itself run in a step that holds the cores.
  '--overlap',
  '--cpu-bind=none',
  '--quiet',
  '--mpi=none',
  '--export=ALL',
  '--input=all',
  // The other agents go on when one of them, or its node, dies.
  '--kill-on-bad-exit=0',
  '--wait=0',
  '--no-kill',
];

/** With one of these, srun would give each agent the cores of one task instead of its whole share of the node. */
const PER_TASK_VARIABLES = ['SLURM_CPUS_PER_TASK', 'SRUN_CPUS_PER_TASK', 'SLURM_TRES_PER_TASK', 'SLURM_EXACT'];

/** Checks the allocation now, and gives the launch once the coordinator's port is known. */
export function slurmLaunches(env: NodeJS.ProcessEnv = process.env): (plan: AgentPlan) => Launch[] {
  const nodes = Number(env.SLURM_JOB_NUM_NODES ?? env.SLURM_NNODES);
  if (!env.SLURM_JOB_ID || !Number.isInteger(nodes) || nodes < 1) {
    throw new InputError('--slurm works only inside an allocation: run dscip from sbatch or salloc');
  }
  if (Number(env.SLURM_STEP_NUM_TASKS) > 1) {
    throw new InputError('--slurm starts its own tasks: run dscip once, not through srun');
  }
  return (plan) => {
    const script = agentScript(plan, {
      coordinatorHost: `\${SLURM_LAUNCH_NODE_IPADDR:-${quote(hostname())}}`,
      name: '"$SLURMD_NODENAME"',
      threads: '"$SLURM_CPUS_ON_NODE"',
    });
    const args = [`--nodes=${nodes}`, `--ntasks=${nodes}`, ...OPTIONS, '/bin/sh', '-c', script];
    return [{ label: 'slurm', agents: nodes, program: 'srun', args, unset: PER_TASK_VARIABLES }];
  };
}
