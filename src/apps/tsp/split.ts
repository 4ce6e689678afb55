import type { JobOptions } from '../../api/library/types.js';
import { edgeName } from './flow-model.js';
import { shortestEdges, type Instance } from './instance.js';

/** The options of a job that fixes the `count` shortest edges in every way. */
export function splitOnShortestEdges(instance: Instance, count: number): Pick<JobOptions, 'split' | 'splitVars'> {
  if (count === 0) return { split: 0 };
  return { split: undefined, splitVars: shortestEdges(instance, count).map(edgeName) };
}
