// The process in which `dscip bench cores` solves one model. It takes the request in JSON, and answers over IPC.
import { coordinate } from '../apps/bench/cores/coordinate.js';
import type { CoordinatorMessage, CoresRequest } from '../apps/bench/cores/types.js';
import { ProcessTree, signalProcess } from '../apps/bench/process-tree.js';
import { messageOf } from '../core/errors.js';

// If the benchmark is killed, this process must outlive it, to continue the agents that it had stopped.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => undefined);
let agents: number[] = [];
process.on('message', (pids: number[]) => (agents = pids));
process.on('disconnect', () => {
  for (const pid of agents.flatMap((agent) => new ProcessTree(agent).members())) signalProcess(pid, 'SIGCONT');
  // An ordinary exit waits for threads, which may be deep inside SCIP.
  process.kill(process.pid, 'SIGKILL');
});

const tell = (message: CoordinatorMessage): void => void process.send?.(message, () => undefined);
try {
  tell({ type: 'ended', outcome: await coordinate(JSON.parse(process.argv[2] ?? '') as CoresRequest, tell) });
} catch (error) {
  tell({ type: 'failed', message: messageOf(error) });
}
