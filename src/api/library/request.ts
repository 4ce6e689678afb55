import type { Plan } from '../../search/coordinator/output.js';
import type { SearchState } from '../../search/coordinator/search-state.js';
import {
  prepareModel,
  readSettings,
  readStart,
  type ModelSource,
  type PreparedModel,
} from '../../model/input/index.js';
import type { JobSpec, Parameters } from '../../core/messages/work.js';
import { InputError } from '../../core/errors.js';
import { checkSolveOptions } from './options.js';
import type { ScipParameters, SolveOptions } from './types.js';

/** A call of `solve`, with its options checked and its files read. */
export interface JobRequest {
  models: PreparedModel[];
  spec: JobSpec;
  plan: Plan;
  /** Seconds. */
  timeLimit: number;
  resume: SearchState | null;
  save: ((state: SearchState) => Promise<void>) | null;
  warnings: string[];
  options: SolveOptions;
}

function asText(parameters: ScipParameters): Parameters {
  return Object.fromEntries(Object.entries(parameters).map(([name, value]) => [name, String(value)]));
}

/** Takes out a limit that SCIP would apply to each worker alone, and that dscip applies to the job. The last one counts. */
function takeLimit(sources: Parameters[], name: string): number | undefined {
  let limit: number | undefined;
  for (const parameters of sources) {
    const text = parameters[name];
    if (text === undefined) continue;
    limit = text.trim() === '' ? NaN : Number(text);
    if (!(limit >= 0))
      throw new InputError(`bad value '${text}' for the SCIP parameter ${name}: expected a number from 0`);
    delete parameters[name];
  }
  return limit;
}

function strategyOf({ strategy = 'auto', split, splitVars, solver }: SolveOptions, models: number): Plan['strategy'] {
  const splits = split !== undefined || splitVars !== undefined;
  if (models > 1 && (splits || strategy === 'tree' || strategy === 'race')) {
    throw new InputError('several models are subproblems already: they take no split and no other strategy');
  }
  if (splits || models > 1) return 'split';
  return strategy === 'auto' && [solver].flat().includes('cbc') ? 'race' : strategy;
}

async function startOf({ start }: SolveOptions, model: PreparedModel): Promise<JobSpec['start']> {
  if (start === undefined) return null;
  const entries = Object.entries(typeof start === 'string' ? await readStart(start) : start);
  return {
    names: entries.map(([name]) => model.solverName(name)),
    values: Float64Array.from(entries, ([, value]) => value),
  };
}

/** What was closed under a cutoff stays closed only if nothing that this run looks for can lie there. */
function underCutoff(state: SearchState, cutoff: number | null, warnings: string[]): SearchState {
  if (state.cutoff === null || state.sense === null) return state;
  const wanted = Math.min(
    cutoff === null ? Infinity : state.sense * cutoff,
    state.incumbent?.solution.value ?? Infinity,
  );
  if (wanted <= state.sense * state.cutoff) return state;
  warnings.push('the checkpoint was made under a tighter cutoff, so the search starts anew');
  return { ...state, open: { type: 'everything' } };
}

/** `workers` sets the default number of cuts of a split. */
export async function prepareRequest(
  sources: ModelSource[],
  options: SolveOptions,
  workers: number,
): Promise<JobRequest> {
  checkSolveOptions(options);
  if (sources.length === 0) throw new InputError('there is no model to solve');
  const strategy = strategyOf(options, sources.length);
  const models: PreparedModel[] = [];
  for (const source of sources) models.push(await prepareModel(source));
  const first = models[0]!;

  const parameters = asText(options.parameters ?? {});
  const settings: Parameters[] = [];
  for (const entry of [options.settings ?? []].flat()) {
    settings.push(typeof entry === 'string' ? await readSettings(entry) : asText(entry));
  }
  const limit = (name: string): number | undefined => takeLimit([...settings, parameters], name);
  const [time, gap, absoluteGap] = [limit('limits/time'), limit('limits/gap'), limit('limits/absgap')];

  const { checkpoint, resume, cutoff = null } = options;
  const checkpoints =
    checkpoint === undefined && resume === undefined
      ? null
      : await (await import('../../search/checkpoint/index.js')).openCheckpoints(models, { checkpoint, resume });
  const warnings = models.flatMap((model) => model.warnings);
  const solvers = [options.solver ?? 'scip'].flat();
  if (!solvers.includes('scip') && [parameters, ...settings].some((each) => Object.keys(each).length > 0))
    warnings.push('SCIP parameters and settings do not reach CBC');
  return {
    models,
    spec: {
      models: models.map(({ name, format, bytes }) => ({ name, format, bytes })),
      parameters,
      settings,
      cutoff,
      start: await startOf(options, first),
      share: options.share ?? true,
      trace: options.onTrace !== undefined,
    },
    plan: {
      strategy,
      split:
        options.splitVars?.map((name) => first.solverName(name)) ??
        options.split ??
        Math.ceil(Math.log2(Math.max(2, workers))),
      solvers,
      seed: options.seed ?? 0,
      gap: options.gap ?? gap ?? 0,
      absoluteGap: absoluteGap ?? 0,
      careful: false,
    },
    timeLimit: options.timeLimit ?? time ?? Infinity,
    resume: checkpoints?.resumed ? underCutoff(checkpoints.resumed, cutoff, warnings) : null,
    save: checkpoints !== null && checkpoint !== undefined ? (state) => checkpoints.save(state) : null,
    warnings,
    options,
  };
}
