import { scipInfo } from '../../engines/addon/addon.js';
import { startThreads } from '../link/threads.js';
import { Roster } from './roster.js';

/** The threads of an agent process, and their version of SCIP. They last as long as the process. */
export async function startRoster(threads: number): Promise<{ roster: Roster; scip: string }> {
  const roster = new Roster();
  await startThreads(threads, (link) => roster.add(link));
  return { roster, scip: scipInfo().version };
}
