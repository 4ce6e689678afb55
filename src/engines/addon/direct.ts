import type { ModelData, Parameters } from '../../core/messages/work.js';
import { finiteOrNull } from '../../core/numbers.js';
import { loadAddon } from './addon.js';
import type { DirectEnd } from './types.js';

export interface DirectResult extends Pick<DirectEnd, 'trailTimes' | 'trailObjectives'> {
  status: DirectEnd['status'];
  objective: number | null;
  bound: number | null;
  nodes: number;
  /** Reading and solving, without creating SCIP. */
  seconds: number;
  firstSeconds: number | null;
  bestSeconds: number | null;
}

export interface DirectOptions {
  seed?: number;
  timeLimit?: number;
  threads?: number;
  /** The mode of the concurrent solve, which is otherwise opportunistic. */
  deterministic?: boolean;
}

/** Plain SCIP on the calling thread, as a yardstick. With several threads it is SCIP's concurrent solve. */
export function solveDirectly(
  model: ModelData,
  { seed = 0, timeLimit, threads = 1, deterministic = false }: DirectOptions = {},
): DirectResult {
  const parameters: Parameters = { 'randomization/randomseedshift': String(seed) };
  if (timeLimit !== undefined && timeLimit < Infinity) parameters['limits/time'] = String(timeLimit);
  if (threads > 1) {
    parameters['parallel/mode'] = deterministic ? '1' : '0';
    parameters['parallel/minnthreads'] = parameters['parallel/maxnthreads'] = String(threads);
    parameters['concurrent/initseed'] = String(5131912 + seed);
  }
  const { solutionSeconds, ...end } = loadAddon().solveDirectly(model.bytes, model.format, parameters, threads > 1);
  return {
    ...end,
    objective: finiteOrNull(end.objective),
    bound: finiteOrNull(end.bound),
    firstSeconds: finiteOrNull(Math.min(...solutionSeconds)),
    bestSeconds: solutionSeconds[0] ?? null,
  };
}
