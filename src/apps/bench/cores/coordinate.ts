import { createPool } from '../../../api/library/pool.js';
import { Activity, type Span } from '../../report/activity.js';
import { sum } from '../statistics.js';
import { rampUpSeconds } from './ramp-up.js';
import { isEmulated, type CoordinatorMessage, type CoresRequest, type Outcome } from './types.js';

/** A stopped agent sends no heartbeat. One that dies still shows at once, since its socket closes. */
const AGENT_TIMEOUT_SECONDS = 86_400;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Solves one model in this process, which must have nothing else to do: on threads, or on agents that take turns. */
export async function coordinate(
  request: CoresRequest,
  tell: (message: CoordinatorMessage) => void,
): Promise<Partial<Outcome>> {
  const { path, cores, realCores, options } = request;
  const emulated = isEmulated(request);
  const pool = await createPool(
    emulated ? { threads: 0, listen: '127.0.0.1:0', agentTimeout: AGENT_TIMEOUT_SECONDS } : { threads: cores },
  );
  if (emulated) {
    tell({ type: 'listening', address: pool.address!, token: pool.token! });
    await pool.waitForAgents(cores);
    slowTimers(cores / realCores);
  }
  tell({ type: 'solving' });

  const spans: Span[] = [];
  const activity = new Activity((span) => spans.push(span));
  const result = await pool.solve(path, { ...options, onTrace: (event) => activity.add(event) });
  const { status, objective, bound, nodes, seconds, workers } = result;
  activity.finish(seconds);
  const idle = Math.max(0, 1 - sum(workers.map(({ busy }) => busy)) / (cores * seconds));
  return { status, objective, bound, nodes, seconds, idle, rampUp: rampUpSeconds(spans) };
}

/** DSCIP_CLOCK_RATE slows `now()`, but Node's timers, such as a job's tick and its time limit, keep real time. */
function slowTimers(factor: number): void {
  for (const name of ['setTimeout', 'setInterval'] as const) {
    const real = globalThis[name];
    const slow = (callback: (...args: unknown[]) => void, delay = 0, ...args: unknown[]): NodeJS.Timeout =>
      real(callback, Math.min(factor * delay, LONGEST_TIMER_MS), ...args);
    Object.assign(globalThis, { [name]: slow });
  }
}
