import { hostname } from 'node:os';
import { scipInfo } from '../../engines/addon/addon.js';
import { startThreads } from '../link/threads.js';
import type { OnWorker } from '../link/worker-link.js';
import { startChildAgents } from './child-agents.js';
import { Roster } from './roster.js';

/** The workers of an agent, and their version of SCIP. They last as long as the process. */
export async function startRoster(
  threads: number,
  isolation: 'thread' | 'process',
  log: (line: string) => void,
): Promise<{ roster: Roster; scip: string }> {
  const roster = new Roster();
  const onWorker: OnWorker = (link) => roster.add(link);
  if (isolation === 'process') {
    const children = await startChildAgents({
      threads,
      host: hostname(),
      onWorker,
      onAgent: ({ message }) => log(message),
    });
    return { roster, scip: children.scip };
  }
  await startThreads(threads, onWorker);
  return { roster, scip: scipInfo().version };
}
