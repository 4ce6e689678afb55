import type { Parameters, Profile } from '../messages/work.js';

const CHEAP_TREE: Parameters = {
  'heuristics/emphasis': 'fast',
  'separating/maxrounds': '0',
};

/** The settings that workers race under. docs/performance.md says what each is good for. */
export const PROFILE_PARAMETERS: Record<Profile, Parameters> = {
  default: {},
  lean: {
    'separating/emphasis': 'fast',
    'presolving/emphasis': 'fast',
    'separating/maxroundsroot': '10',
    ...CHEAP_TREE,
  },
  strong: CHEAP_TREE,
  primal: { 'heuristics/emphasis': 'aggressive', 'separating/emphasis': 'fast' },
  branching: { 'separating/emphasis': 'off', ...CHEAP_TREE },
  clauses: { emphasis: 'cpsolver' },
};
