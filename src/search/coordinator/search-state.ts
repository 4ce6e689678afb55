import type { Sense, Snapshot, Solution, Subproblem, TreeNode } from '../../core/messages/work.js';

/** All that a coordinator needs to continue a search: nothing outside the open work is better than the incumbent. */
export interface SearchState {
  /** Null until a worker has read a model. */
  sense: Sense | null;
  incumbent: { solution: Solution; names: string[] } | null;
  /** The user's cutoff in the model's own sense. Closed work may hold solutions that are no better than it. */
  cutoff: number | null;
  /** Nodes solved so far. */
  nodes: number;
  open:
    | { type: 'everything' }
    | { type: 'subproblems'; subproblems: (Subproblem & { bound: number })[] }
    | { type: 'tree'; snapshot: Snapshot; nodes: TreeNode[] };
}
