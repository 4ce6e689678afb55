import { solveDirectly, type DirectOptions } from '../../../engines/addon/direct.js';
import { prepareModel } from '../../../model/input/index.js';
import { peakBytesOf } from './peak-memory.js';
import type { Answer, Request } from './types.js';

/** One run of SCIP with none of dscip's search, in a process of its own. It prints its trail. */
export async function runPlainScip({ path, ...options }: Request & DirectOptions): Promise<Partial<Answer>> {
  const end = solveDirectly(await prepareModel(path), options);
  end.trailTimes.forEach((at, index) =>
    console.log(JSON.stringify({ type: 'record', objective: end.trailObjectives[index], at })),
  );
  const { status, objective, bound, nodes, firstSeconds, bestSeconds } = end;
  return { status, objective, bound, nodes, firstSeconds, bestSeconds, peakBytes: peakBytesOf(process.pid) };
}
