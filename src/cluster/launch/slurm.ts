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

/** With one of these, srun would fail, or give each agent the cores of one task instead of its share of the node. */
const PER_TASK_VARIABLE =
  /^(SRUN_CPUS_PER_TASK|SLURM_(CPUS_PER_TASK|TRES_PER_TASK|EXACT|CPUS_PER_GPU|NTASKS_PER_GPU))(_(HET|PACK)_GROUP_\d+)?$/;

/** An ordinary allocation, or one component of a heterogeneous one. */
interface Component {
  label: string;
  /** The options of srun that choose it. */
  choice: string[];
  nodes: number;
  /** The job's CPUs on each node, where Slurm says. */
  cpus: number[];
}

/** Checks the allocation now, and gives the launches once the coordinator's port is known. */
export function slurmLaunches(env: NodeJS.ProcessEnv = process.env): (plan: AgentPlan) => Launch[] {
  const components = componentsOf(env);
  if (!env.SLURM_JOB_ID || components.some(({ nodes }) => !Number.isInteger(nodes) || nodes < 1)) {
    throw new InputError('--slurm works only inside an allocation: run dscip from sbatch or salloc');
  }
  if (Number(env.SLURM_STEP_NUM_TASKS) > 1) {
    throw new InputError('--slurm starts its own tasks: run dscip once, not through srun');
  }
  const unset = Object.keys(env).filter((name) => PER_TASK_VARIABLE.test(name));
  return (plan) =>
    components.map(({ label, choice, nodes, cpus }) => {
      const script = agentScript(plan, {
        coordinatorHost: `\${SLURM_LAUNCH_NODE_IPADDR:-${quote(hostname())}}`,
        name: '"$SLURMD_NODENAME"',
        // A step's own count includes the hardware threads that --hint=nomultithread leaves unused.
        threads:
          cpus.length === nodes
            ? `$(set -- ${cpus.join(' ')}; shift "$SLURM_NODEID"; echo "$1")`
            : '"$SLURM_CPUS_ON_NODE"',
      });
      const args = [...choice, `--nodes=${nodes}`, `--ntasks=${nodes}`, ...OPTIONS, '/bin/sh', '-c', script];
      return { label, agents: nodes, program: 'srun', args, unset };
    });
}

function componentsOf(env: NodeJS.ProcessEnv): Component[] {
  const shape = (suffix: string): Pick<Component, 'nodes' | 'cpus'> => ({
    nodes: Number(env[`SLURM_JOB_NUM_NODES${suffix}`] ?? env[`SLURM_NNODES${suffix}`]),
    cpus: expandCounts(env[`SLURM_JOB_CPUS_PER_NODE${suffix}`] ?? ''),
  });
  const size = Number(env.SLURM_HET_SIZE);
  if (!(size > 1)) return [{ label: 'slurm', choice: [], ...shape('') }];
  return Array.from({ length: size }, (_, group) => ({
    label: `slurm component ${group}`,
    choice: [`--het-group=${group}`],
    ...shape(`_HET_GROUP_${group}`),
  }));
}

/** `8(x2),4` is 8, 8 and 4. */
function expandCounts(text: string): number[] {
  return [...text.matchAll(/(\d+)(?:\(x(\d+)\))?/g)].flatMap(([, count, times = 1]) =>
    Array<number>(Number(times)).fill(Number(count)),
  );
}
