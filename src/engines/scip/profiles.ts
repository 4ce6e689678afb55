import type { Parameters, Profile } from '../../core/messages/work.js';

/** SCIP's defaults suit solves of an hour. These spend less on each node, which pays on solves of seconds or minutes. */
const CHEAP_NODES: Parameters = {
  'heuristics/lpface/freq': '-1',
  'heuristics/farkasdiving/freq': '-1',
  'heuristics/conflictdiving/freq': '-1',
  'separating/maxrounds': '0',
  'separating/rapidlearning/freq': '-1',
  'branching/relpscost/sbiterofs': '10000',
  'branching/relpscost/sbiterquot': '0.3',
  'branching/relpscost/inititer': '40',
  'branching/relpscost/initcand': '30',
  'branching/relpscost/maxlookahead': '6',
};

/** The fast emphasis also forbids restarts, which shrink a model by much once a good record fixes most variables. */
const QUICK_PRESOLVING: Parameters = { 'presolving/emphasis': 'fast', 'presolving/maxrestarts': '-1' };

/** The settings that workers race under. docs/performance.md says what each is good for. */
export const PROFILE_PARAMETERS: Record<Profile, Parameters> = {
  default: {},
  // All kinds of cuts at the root, with limits on the parts that SCIP lets run longest.
  strong: {
    ...CHEAP_NODES,
    'separating/aggregation/maxtriesroot': '200',
    'separating/aggregation/maxfailsroot': '30',
    'separating/aggregation/maxsepacutsroot': '200',
    'separating/aggregation/maxaggrsroot': '4',
    'propagating/probing/maxuseless': '100',
    'propagating/probing/maxtotaluseless': '20',
    'propagating/probing/maxprerounds': '1',
    // Late rounds of cuts raise the bound little, and Gomory's are dense, so they slow every later LP.
    'separating/maxstallroundsroot': '4',
    'separating/maxruns': '2',
    'separating/gomory/maxroundsroot': '5',
    'lp/rowagelimit': '4',
    // Propagation and conflicts take up to half of the time of strong branching.
    'branching/relpscost/maxproprounds': '0',
    'branching/relpscost/maxreliable': '3',
    'conflict/usesb': 'false',
    // The portfolio has a neighbourhood search of its own.
    'heuristics/alns/freq': '-1',
  },
  branching: { ...QUICK_PRESOLVING, 'separating/emphasis': 'off', ...CHEAP_NODES },
  lean: {
    ...QUICK_PRESOLVING,
    'separating/emphasis': 'fast',
    'separating/maxroundsroot': '10',
    ...CHEAP_NODES,
  },
  primal: { 'heuristics/emphasis': 'aggressive', 'separating/emphasis': 'fast' },
  clauses: { emphasis: 'cpsolver' },
};
