import { ENGINES } from '../../core/engines.js';
import { InputError } from '../../core/errors.js';
import type { JobSpec } from '../../core/messages/work.js';
import { SOLVE_OPTIONS } from '../../core/options/solve-options.js';
import { prepareModel, readStart, type ModelSource, type PreparedModel } from '../../model/input/index.js';
import type { Plan } from '../../search/coordinator/output.js';
import { LazyJudge } from './lazy-judge.js';
import { checkSolveOptions, screenOf } from './options.js';
import { planOf, strategyOf } from './plan.js';
import { openResumption, type Resumption } from './resumption.js';
import { readParameters } from './scip-parameters.js';
import type { SolveOptions } from './types.js';
import { warmStart, type WarmStart } from './warm-start.js';

/** Each worker reports at least this often on the way to a node limit. */
const NODE_LIMIT_STEPS = 200;

/** A call of `solve`, with its options checked and its files read. */
export interface JobRequest extends Pick<Resumption, 'resume' | 'save'> {
  models: PreparedModel[];
  spec: JobSpec;
  plan: Plan;
  /** Seconds. */
  timeLimit: number;
  warnings: string[];
  options: SolveOptions;
  judge: LazyJudge | null;
  remember: WarmStart['remember'];
}

async function startOf(
  { start }: SolveOptions,
  hint: WarmStart['hint'],
  model: PreparedModel,
): Promise<JobSpec['start']> {
  const values = typeof start === 'string' ? await readStart(start) : (start ?? hint);
  if (values === undefined) return null;
  const entries = Object.entries(values);
  return {
    names: entries.map(([name]) => model.solverName(name)),
    values: Float64Array.from(entries, ([, value]) => value),
    hint: start === undefined,
  };
}

/** `workers` sets the default number of halvings of a split. */
export async function prepareRequest(
  sources: ModelSource[],
  options: SolveOptions,
  workers: number,
): Promise<JobRequest> {
  checkSolveOptions(options);
  if (sources.length === 0) throw new InputError('there is no model to solve');
  // A bad combination is refused before the models, which may be large, are read.
  strategyOf(options, sources.length);
  const { hint, remember } = warmStart(sources, options);
  const models: PreparedModel[] = [];
  for (const source of sources) models.push(await prepareModel(source));

  const { parameters, settings, limits } = await readParameters(options);
  const plan = planOf(options, models, limits, workers);
  const warnings = models.flatMap((model) => model.warnings);
  const engines = [...new Set(plan.solvers)].map((name) => ENGINES[name]);
  const tuned = [parameters, ...settings].some((each) => Object.keys(each).length > 0);
  if (tuned && !engines.some((engine) => engine.takesParameters)) {
    warnings.push(`SCIP parameters and settings do not reach ${engines.map(({ title }) => title).join(' or ')}`);
  }
  if (options.deterministic && [options.solver ?? []].flat().some((name) => name !== 'scip')) {
    warnings.push('only SCIP can take part in a deterministic job, so the other engines are left out');
  }
  const screen = screenOf(options);
  // Its reader adds a binary variable for each soft constraint, so one solution would be listed many times.
  if ((options.solutions ?? 1) > 1 && models[0]!.format === 'wbo') {
    throw new InputError('solutions does not go with a model in the format wbo');
  }
  const judge = options.lazy === undefined ? null : new LazyJudge(options.lazy, models[0]!);
  const { resume, save, hint: resumedBest } = await openResumption(models, options, judge, warnings);
  const spec: JobSpec = {
    models: models.map(({ name, format, bytes }) => ({ name, format, bytes })),
    parameters,
    settings,
    cutoff: options.cutoff ?? null,
    start: resumedBest ?? (await startOf(options, hint, models[0]!)),
    share: !options.deterministic && (options.share ?? SOLVE_OPTIONS.share.default),
    ...(options.deterministic && { deterministic: true }),
    trace: options.onTrace !== undefined,
    log: options.onLog !== undefined,
    ...(screen !== undefined && { screen }),
    progressNodes: Math.ceil(Math.min(options.nodeLimit ?? 0, 1e9) / NODE_LIMIT_STEPS),
  };
  const timeLimit = options.timeLimit ?? limits.time ?? Infinity;
  return {
    models,
    spec,
    plan,
    timeLimit,
    resume,
    save,
    judge,
    warnings,
    options,
    remember,
  };
}
