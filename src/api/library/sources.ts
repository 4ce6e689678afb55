import { hostname } from 'node:os';
import { scipInfo } from '../../engines/addon/addon.js';
import { startThreads } from '../../cluster/link/threads.js';
import type { OnWorker, WorkerSource } from '../../cluster/link/worker-link.js';
import { parseAddress } from '../../cluster/network/address.js';
import type { AgentEvent } from '../../cluster/network/agent-event.js';
import type { Listener } from '../../cluster/network/listener.js';
import { usableCores } from '../../core/cores.js';
import { agentTimeoutMs, type PoolOptions } from './pool-options.js';

export interface Sources {
  all: WorkerSource[];
  remote?: { listener: Listener; token: string };
}

/** Starts what the options ask for, or nothing. The network's code is slow to load, so it is loaded only for use. */
export async function startSources(
  options: PoolOptions,
  onWorker: OnWorker,
  onAgent: (event: AgentEvent) => void,
): Promise<Sources> {
  const { threads = usableCores(), isolation, listen } = options;
  const shared = { timeoutMs: agentTimeoutMs(options), onWorker, onAgent };
  const host = hostname();
  const all: WorkerSource[] = [];
  let scipVersion = (): string => scipInfo().version;

  if (threads > 0 && isolation === 'process') {
    const { startChildAgents } = await import('../../cluster/agent/child-agents.js');
    const children = await startChildAgents({ ...shared, threads, host });
    scipVersion = () => children.scip;
    all.push(children);
  } else if (threads > 0) {
    all.push(await startThreads(threads, onWorker));
  }
  if (listen === undefined) return { all };

  try {
    const { listenForAgents } = await import('../../cluster/network/listener.js');
    const { generateToken, readToken } = await import('../../cluster/network/token.js');
    // An agent trims its token too.
    const token = options.token?.trim() ?? (await readToken()) ?? generateToken();
    const local = threads > 0 ? { host, scip: scipVersion() } : undefined;
    const listener = await listenForAgents({ ...shared, address: parseAddress(listen), token, local });
    return { all: [...all, listener], remote: { listener, token } };
  } catch (error) {
    await Promise.all(all.map((source) => source.close()));
    throw error;
  }
}
