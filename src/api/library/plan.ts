import { ENGINE_NAMES, ENGINES, type EngineName } from '../../core/engines.js';
import { InputError } from '../../core/errors.js';
import { JOB_OPTIONS } from '../../core/options/solve-options.js';
import { withDefaults } from '../../core/options/table.js';
import type { PreparedModel } from '../../model/input/index.js';
import type { Plan } from '../../search/coordinator/output.js';
import { screenOf } from './options.js';
import type { JobLimits } from './scip-parameters.js';
import type { SolveOptions } from './types.js';

/** Throws if the options do not go with this many models. */
export function strategyOf(options: SolveOptions, models: number): Plan['strategy'] {
  const { strategy, split, splitVars, solver } = withDefaults(JOB_OPTIONS, options);
  const splits = split !== undefined || splitVars !== undefined;
  if (models > 1 && (splits || strategy === 'tree' || strategy === 'race')) {
    throw new InputError('several models are subproblems already: they take no split and no other strategy');
  }
  const single = options.explain ? 'explain' : screenOf(options);
  if (models > 1 && single) throw new InputError(`${single} needs a single model, not several subproblems`);
  if (models > 1 && options.deterministic)
    throw new InputError('deterministic needs a single model, not several subproblems');
  if (splits || models > 1) return 'split';
  if (options.deterministic) return strategy;
  return strategy === 'auto' && [solver ?? []].flat().some((name) => !ENGINES[name].pauses) ? 'race' : strategy;
}

/** Enough for a subproblem on each worker. */
function defaultHalvings(workers: number): number {
  return Math.ceil(Math.log2(Math.max(2, workers)));
}

/** Some ten thousand nonzeros. */
const SMALL_MODEL_BYTES = 500_000;

/** SCIP parameters that change what counts as a solution, or that set a limit which no other engine would keep. */
const BINDS_TO_SCIP = /^(?:numerics\/|constraints\/linear\/checkrelmaxabs$|limits\/memory$)/;

/** `auto` uses every engine that is there and takes the model. */
function defaultEngines(
  strategy: Plan['strategy'],
  { parameters = {}, settings = [], share }: SolveOptions,
): EngineName[] {
  const bound = Object.keys(parameters).some((name) => BINDS_TO_SCIP.test(name));
  const portfolio = strategy === 'auto' && share !== false && [settings].flat().length === 0;
  return portfolio && !bound ? ENGINE_NAMES.filter((name) => ENGINES[name].pauses) : ['scip'];
}

/** What the coordinator is to do. `workers` sets the default number of halvings of a split. */
export function planOf(options: SolveOptions, models: PreparedModel[], limits: JobLimits, workers: number): Plan {
  const { split, splitVars, solver, seed, gap } = withDefaults(JOB_OPTIONS, {
    ...options,
    gap: options.gap ?? limits.gap,
  });
  const screened = screenOf(options) !== undefined;
  const strategy = strategyOf(options, models.length);
  return {
    strategy,
    split: splitVars?.map((name) => models[0]!.solverName(name)) ?? split ?? defaultHalvings(workers),
    solvers: screened || options.deterministic ? ['scip'] : [solver ?? defaultEngines(strategy, options)].flat(),
    portfolio: !screened,
    ...(options.deterministic && {
      deterministic: {
        workers: Math.max(1, Math.min(workers, options.maxWorkers ?? Infinity)),
        nodeLimit: options.nodeLimit ?? Infinity,
      },
    }),
    mindsMemory: options.maxWorkers === undefined,
    smallModel: models[0]!.bytes.length <= SMALL_MODEL_BYTES,
    durable: options.checkpoint !== undefined,
    seed,
    gap,
    absoluteGap: limits.absoluteGap ?? 0,
    careful: false,
  };
}
