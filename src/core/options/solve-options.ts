// The one table of a solve's options. The library's checks and types, the command line's flags, the service's query
// and its OpenAPI description, the client and the AMPL protocol all derive from it.
import { ENGINE_NAMES } from '../engines.js';
import * as kinds from './kinds.js';
import type { OptionTable } from './table.js';

export const STRATEGIES = ['auto', 'tree', 'race', 'split'] as const;

/** 65,536 subproblems, each of which pays for presolving and a root. */
const MOST_HALVINGS = 16;

/** A result holds every value of each. */
const MOST_SOLUTIONS = 100_000;

const SERVICE_KEEPS_CHECKPOINTS = 'the service keeps checkpoints itself';

/** The options that are plain data. Every interface takes each of them. */
export const JOB_OPTIONS = {
  timeLimit: {
    kind: kinds.NOT_NEGATIVE,
    help: 'Stop after this many seconds',
    amplAliases: ['timelim', 'limits/time'],
  },
  gap: {
    kind: kinds.NOT_NEGATIVE,
    help: 'Stop at this relative gap, such as 0.01',
    default: 0,
    amplAliases: ['mipgap', 'limits/gap'],
  },
  nodeLimit: {
    kind: kinds.whole(1),
    help: 'Stop after this many nodes, counted over all workers',
    amplAliases: ['nodelim', 'maxnodes', 'limits/nodes'],
  },
  cutoff: {
    kind: kinds.number('a finite number', (value) => Math.abs(value) < 1e20),
    help: 'Look only for solutions better than this',
  },
  deterministic: {
    kind: kinds.BOOLEAN,
    help: 'Give the same result in every run with the same options and number of workers',
  },
  duals: { kind: kinds.BOOLEAN, help: 'Also give duals, slacks and reduced costs' },
  explain: {
    kind: kinds.BOOLEAN,
    help: 'For an infeasible model, find a minimal set of constraints and bounds that conflict',
  },
  solutions: {
    kind: kinds.whole(1, MOST_SOLUTIONS),
    help: 'Find the K best solutions that differ in an integer variable',
  },
  strategy: { kind: kinds.oneOf(STRATEGIES), help: 'How the workers cooperate', default: 'auto' },
  split: { kind: kinds.whole(0, MOST_HALVINGS), help: 'Halve the model K times, and solve the 2^K subproblems' },
  splitVars: { kind: kinds.differentNames(MOST_HALVINGS), help: 'The variables to split on, such as a,b,c' },
  share: {
    kind: kinds.BOOLEAN,
    help: 'Workers exchange their best solutions; turn this off only for experiments',
    default: true,
  },
  solver: {
    kind: kinds.oneOrMoreOf(ENGINE_NAMES),
    help: `The engines to use: one or more of ${ENGINE_NAMES.join(', ')}. By default, auto uses all that suit the model, and other strategies scip`,
    // Pyomo keeps the name `solver` for itself.
    amplName: 'subsolver',
  },
  maxWorkers: {
    kind: kinds.whole(1),
    help: 'The most workers that the job may use at once',
    queryAliases: ['threads'],
  },
  seed: { kind: kinds.whole(0, 2 ** 31 - 1), help: 'Shifts the random seeds', default: 0 },
  parameters: { kind: kinds.PARAMETERS, help: 'SCIP parameters, each as NAME=VALUE', flag: 'set' },
} as const satisfies OptionTable;

/** Those, and the options that can name a file or are not data. */
export const SOLVE_OPTIONS = {
  ...JOB_OPTIONS,
  start: { kind: kinds.PATH_OR_VALUES, remoteKind: kinds.VALUES, help: 'A solution to start from' },
  settings: {
    kind: kinds.PATHS_OR_PARAMETERS,
    remoteKind: kinds.listOf(kinds.PARAMETERS),
    help: 'SCIP settings; several are raced against each other',
  },
  checkpoint: {
    kind: kinds.PATH,
    help: 'Keep the best solution and the open work in this file',
    localOnly: SERVICE_KEEPS_CHECKPOINTS,
  },
  checkpointEvery: {
    kind: kinds.POSITIVE,
    help: 'Seconds between checkpoints',
    default: 60,
    localOnly: SERVICE_KEEPS_CHECKPOINTS,
  },
  resume: { kind: kinds.PATH, help: 'Continue from this checkpoint', localOnly: SERVICE_KEEPS_CHECKPOINTS },
  signal: { kind: kinds.SIGNAL, help: 'Aborting ends the job with the status `interrupted` and the best solution' },
  lazy: {
    kind: kinds.FUNCTION,
    help: 'Gives the constraints that a candidate solution breaks',
    localOnly: 'the service cannot call your function',
  },
  onProgress: { kind: kinds.FUNCTION, help: 'Called ten times a second' },
  onIncumbent: { kind: kinds.FUNCTION, help: 'Called with each better solution' },
  onLog: { kind: kinds.FUNCTION, help: 'Called with each line of a log that people can read' },
  onTrace: {
    kind: kinds.FUNCTION,
    help: "Called with each step of the job's history",
    localOnly: 'the service sends no trace',
  },
  hint: {
    kind: kinds.VALUES,
    remoteKind: kinds.VALUES,
    help: 'The solution of an earlier form of the model, which is used where it helps and else passed over',
    internal: true,
  },
  patient: {
    kind: kinds.BOOLEAN,
    help: "The job's clock starts with its first worker, and not with the call",
    internal: true,
  },
} as const satisfies OptionTable;
