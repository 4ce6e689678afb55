import type { ModelSource } from '../../../model/input/index.js';
import type { Pool } from '../../../api/library/pool.js';
import type { TraceEvent } from '../../../api/library/types.js';
import type { ModelSupply } from './models.js';
import { POLLS, type Delay, type Path, type Poll } from './types.js';

export interface Workload {
  models: ModelSupply;
  /** Stop with this many records for each way of polling, or else after `seconds`. */
  records: number;
  seconds: number;
  /** Of each solve. */
  timeLimit: number;
  log: (line: string) => void;
}

export interface Measured {
  solves: number;
  delays: Record<Poll, Delay[]>;
}

/** Solves each model under both ways of polling, so that a drift in the machine's speed hits them alike. */
export async function measureDelays(pool: Pool, path: Path, workload: Workload): Promise<Measured> {
  const measured: Measured = { solves: 0, delays: { all: [], events: [] } };
  const deadline = AbortSignal.timeout(Math.ceil(1000 * workload.seconds));
  const records = (): number => Math.min(...POLLS.map((poll) => measured.delays[poll].length));
  for (let round = 0; records() < workload.records && !deadline.aborted; round++) {
    const model = workload.models(round);
    for (const poll of POLLS) {
      measured.delays[poll].push(...(await delaysOfSolve(pool, path, model, poll, round, workload.timeLimit)));
      measured.solves++;
    }
    workload.log(`${path}: ${records()} of ${workload.records} records after ${measured.solves} solves`);
  }
  return measured;
}

async function delaysOfSolve(
  pool: Pool,
  path: Path,
  model: ModelSource,
  poll: Poll,
  seed: number,
  timeLimit: number,
): Promise<Delay[]> {
  const events: TraceEvent[] = [];
  const { workers } = await pool.solve(model, {
    seed,
    timeLimit,
    parameters: { 'dscip/poll': poll },
    onTrace: (event) => events.push(event),
  });
  const finders = new Map(
    events.flatMap((event) => (event.type === 'record' ? [[event.objective, event.worker]] : [])),
  );
  return events.flatMap((event) => {
    if (event.type !== 'record-applied') return [];
    const finder = workers[finders.get(event.objective) ?? -1];
    // Two threads of one agent are not the path that is being measured.
    const onPath = path === 'threads' || (finder !== undefined && finder.host !== workers[event.worker]?.host);
    return onPath ? [{ queued: 1000 * event.queued, applied: 1000 * event.applied }] : [];
  });
}
