/** Draws how a model is solved in one run. */
import type { JobOptions, Strategy } from '../../src/api/library/types.js';
import { DEFAULT_ENGINE, type Engine, ENGINES, solverOption, takes } from './engines.js';
import type { Truth } from './enumerate.js';
import { violation } from './feasibility.js';
import type { Kind } from './kinds/index.js';
import { type Model, nameOf, toNumber } from './model.js';
import { type Random, randomFor } from './random.js';

/** So many seeds in a row share a model, whose truth is found once. */
export const RUNS_PER_MODEL = 8;

export const modelSeed = (seed: number): number => Math.floor(seed / RUNS_PER_MODEL);

export interface Overrides {
  strategy?: Strategy;
  workers: [least: number, most: number];
  engine?: Engine;
  isolation?: 'thread' | 'process';
  options: JobOptions;
  faults: boolean;
  timeLimit: number;
}

export interface Plan {
  pool: { threads: number; isolation: 'thread' | 'process' };
  options: JobOptions & { start?: Record<string, number> };
  /** What happens at the job's `after`-th trace event, which is in the middle of the solve on a machine of any speed. */
  event?: { type: 'resume' | 'rival' | 'kill'; after: number };
}

const NO_HEURISTICS = { 'heuristics/emphasis': 'off' };
const WEAK = { ...NO_HEURISTICS, 'separating/emphasis': 'off', 'branching/pscost/priority': 100000 };

/** Without heuristics, only the node that holds the optimum finds it, so a lost node shows. */
const PARAMETERS = [
  { weight: 2.5, parameters: {} },
  { weight: 1.5, parameters: NO_HEURISTICS },
  { weight: 5, parameters: WEAK },
];

/** For linear models only: without presolving, SCIP can branch for ever where only indicators bound the LP. */
const NO_PRESOLVING = { weight: 1, parameters: { ...WEAK, 'presolving/emphasis': 'off' } };

function drawCutoff(random: Random, model: Model, truth: Truth): number {
  const around = truth.status === 'optimal' ? toNumber(truth.optimum) : model.offset;
  return model.sense * (around + model.unit * random.pick([1, 1, 1, 0.5, 0, -1, 30]));
}

/** A feasible point, or one with a value moved to a bound, which mostly breaks it. */
function drawStart(random: Random, model: Model, truth: Truth): Record<string, number> {
  const known = truth.status === 'optimal' && truth.points.length > 0;
  const point = known ? [...random.pick(truth.points.slice(-4))] : model.variables.map(() => 0);
  if (random.chance(0.4) && violation(model, point) === null) {
    const at = random.whole(0, point.length - 1);
    const { lower, upper } = model.variables[at]!;
    point[at] = [upper, lower].find((side) => Number.isFinite(side) && side !== point[at]) ?? point[at]! + 1;
  }
  return Object.fromEntries(point.map((value, at) => [nameOf(at), value]));
}

function drawEngine(seed: number, kind: Kind, { engine, strategy }: Overrides, available: Engine[]): Engine {
  if (engine) return engine;
  const drawn = randomFor('engine', seed).weighted(ENGINES);
  const fits = takes(drawn, kind) && (!strategy || drawn.strategies.includes(strategy));
  return fits && available.includes(drawn) ? drawn : DEFAULT_ENGINE;
}

/** A child process is slow to start, so all the runs of a model share it. */
function drawPool(seed: number, { isolation: fixed, workers, faults }: Overrides): Plan['pool'] {
  const isolated = faults || randomFor('isolation', modelSeed(seed)).chance(0.02);
  const isolation = fixed ?? (isolated ? 'process' : 'thread');
  return {
    isolation,
    threads: randomFor('workers', isolation === 'process' ? modelSeed(seed) : seed).whole(...workers),
  };
}

function drawEvent(seed: number, faults: boolean): Plan['event'] {
  const random = randomFor('event', seed);
  const after = random.pick([1, 3, 5, 8, 12, 18, 30]);
  if (faults) return { type: 'kill', after };
  return random.chance(0.2) ? { type: random.pick(['resume', 'resume', 'rival']), after } : undefined;
}

export function drawPlan(
  seed: number,
  { kind, model, truth }: { kind: Kind; model: Model; truth: Truth },
  overrides: Overrides,
  available: Engine[],
): Plan {
  const random = randomFor('options', seed);
  const engine = drawEngine(seed, kind, overrides, available);
  const options: Plan['options'] = {
    strategy: overrides.strategy ?? randomFor('strategy', seed).pick(engine.strategies),
    seed: random.whole(0, 9999),
    timeLimit: overrides.timeLimit,
  };
  const { parameters } = random.weighted(kind.linear ? [...PARAMETERS, NO_PRESOLVING] : PARAMETERS);
  if (random.chance(0.12)) options.gap = random.pick([0.5, 0.1, 0.01, 1e-4]);
  if (random.chance(0.2)) options.cutoff = drawCutoff(random, model, truth);
  if (random.chance(0.2)) options.start = drawStart(random, model, truth);
  if (options.strategy === 'split' && random.chance(0.6)) options.split = random.whole(1, 3);
  if (engine !== DEFAULT_ENGINE) options.solver = solverOption(engine) as JobOptions['solver'];
  if (engine.name.includes('scip')) options.parameters = { ...parameters, ...overrides.options.parameters };
  return {
    pool: drawPool(seed, overrides),
    options: { ...options, ...overrides.options, parameters: options.parameters },
    event: drawEvent(seed, overrides.faults),
  };
}
