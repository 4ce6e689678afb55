import type { Strategy, TraceEvent } from '../../../api/library/types.js';
import { Activity } from '../../report/activity.js';
import { sum } from '../statistics.js';
import { peakBytesOf } from './peak-memory.js';
import type { Answer, Request } from './types.js';

export interface OwnRequest extends Request {
  /** Null calls SCIP directly. */
  strategy: Strategy | null;
}

/** One run of the benchmark, in a process of its own. It loads only the code that its contender needs. */
export async function runOwn({ strategy, ...request }: OwnRequest): Promise<Partial<Answer>> {
  const answer = await (strategy ? runDscip(request, strategy) : runScip(request));
  return { ...answer, peakBytes: peakBytesOf(process.pid) };
}

async function runScip({ path, ...options }: Request): Promise<Partial<Answer>> {
  const { prepareModel } = await import('../../../model/input/index.js');
  const { solveDirectly } = await import('../../../engines/addon/direct.js');
  const { status, objective, bound, nodes, firstSeconds, bestSeconds } = solveDirectly(
    await prepareModel(path),
    options,
  );
  return { status, objective, bound, nodes, firstSeconds, bestSeconds };
}

async function runDscip({ path, ...options }: Request, strategy: Strategy): Promise<Partial<Answer>> {
  const { solve } = await import('../../../api/library/solve.js');
  let firstSeconds: number | null = null;
  let bestSeconds: number | null = null;
  let sharedAt = Infinity;
  let busyInTree = 0;
  const activity = new Activity(({ from, to }) => (busyInTree += Math.max(0, to - Math.max(from, sharedAt))));
  const onTrace = (event: TraceEvent): void => {
    activity.add(event);
    if (event.type === 'tree-shared') sharedAt = Math.min(sharedAt, event.seconds);
    if (event.type !== 'record') return;
    firstSeconds ??= event.seconds;
    bestSeconds = event.seconds;
  };

  const { status, objective, bound, nodes, seconds, workers } = await solve(path, { ...options, strategy, onTrace });
  activity.finish(seconds);
  const idleShare = (busy: number, period: number): number => Math.max(0, 1 - busy / (options.threads * period));
  const idle = idleShare(sum(workers.map(({ busy }) => busy)), seconds);
  const idleInTree = sharedAt < seconds ? idleShare(busyInTree, seconds - sharedAt) : null;
  return { status, objective, bound, nodes, firstSeconds, bestSeconds, idle, idleInTree };
}
