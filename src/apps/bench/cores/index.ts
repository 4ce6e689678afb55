import { checkSolveOptions } from '../../../api/library/options.js';
import type { JobOptions } from '../../../api/library/types.js';
import { usableCores } from '../../../core/cores.js';
import { InputError, messageOf } from '../../../core/errors.js';
import { checkWritable, writeWhole } from '../../../core/write-file.js';
import { describeMachine, readResults } from '../results-file.js';
import { finalGap } from '../speed/gaps.js';
import { findModels, judge, type BenchModel, type Part } from '../speed/models.js';
import { underLimit } from '../speed/summary.js';
import { describeCoresRun, drawCores } from './present.js';
import { runOnCores } from './run.js';
import { summarise, type CoresSummary } from './summary.js';
import { outcomeSchema, resultsSchema, type CoresResults, type CoresRun } from './types.js';

export { formatCores } from './present.js';

export interface CoresOptions {
  folder: string;
  models?: string[];
  part: Part;
  cores: number[];
  /** More cores than these are emulated. */
  realCores?: number;
  job: Pick<JobOptions, 'solver' | 'strategy'>;
  seeds: number;
  timeLimit: number;
  /** A file that holds every run so far. A run that it has already is not repeated, unless `redo` says so. */
  output?: string;
  redo?: boolean;
  /** Run nothing. */
  stored?: boolean;
  svg: string;
  signal: AbortSignal;
  log: (line: string) => void;
}

/** What tells one run from another. */
type Key = Pick<CoresRun, 'contender' | 'model' | 'seed' | 'cores' | 'realCores'>;

/** Runs the benchmark until it is complete or aborted, and draws it. The results hold only the runs that were asked for. */
export async function benchCores(options: CoresOptions): Promise<CoresResults & { summary: CoresSummary }> {
  const { output, svg, signal, log, timeLimit } = options;
  checkSolveOptions(options.job);
  if (!options.stored) await checkWritable('--output', output);
  await checkWritable('--svg', svg, [output]);
  const plan = planRuns(options, await findModels(options.folder, options.models, options.part));
  const found = output === undefined ? null : await readResults(output, resultsSchema);
  if (options.stored && !found) throw new InputError(`${output} does not exist`);

  const stored = found ?? { version: 1, machine: describeMachine(), runs: [] };
  if (options.redo) stored.runs = stored.runs.filter((run) => !plan.some(({ key }) => matches(key, run)));
  const reusable = ({ key }: { key: Key }): CoresRun[] =>
    stored.runs.filter((run) => matches(key, run)).flatMap((run) => underLimit(run, timeLimit));
  const missing = plan.filter((planned) => reusable(planned).length === 0);
  if (missing.length < plan.length || options.stored)
    log(`${plan.length - missing.length} of ${plan.length} runs are in ${output}`);
  for (const [index, { key, model }] of options.stored ? [] : missing.entries()) {
    const run = await measure(key, model, options);
    if (signal.aborted) break;
    stored.runs = [...stored.runs.filter((old) => !matches(key, old)), run];
    if (output !== undefined) await writeWhole(output, `${JSON.stringify(stored)}\n`);
    log(`[${index + 1}/${missing.length}] ${describeCoresRun(run)}`);
  }

  const runs = plan.flatMap(reusable);
  const summary = summarise(runs);
  if (runs.length > 0) await writeWhole(svg, await drawCores(summary));
  return { ...stored, runs, summary };
}

/** All numbers of cores take one model and seed before the next, so that a drift in the machine's speed hits them alike. */
function planRuns(options: CoresOptions, models: BenchModel[]): { key: Key; model: BenchModel }[] {
  const { job, realCores = usableCores() } = options;
  if (realCores > usableCores() && !options.stored) {
    throw new InputError(`--real-cores is ${realCores}, but this process may use only ${usableCores()}`);
  }
  const contender = [job.strategy ?? 'auto', job.solver ?? []].flat().join(' ');
  return Array.from({ length: options.seeds }, (_, seed) => seed).flatMap((seed) =>
    models.flatMap((model) =>
      options.cores.map((cores) => ({
        key: { contender, model: model.name, seed, cores, realCores: Math.min(cores, realCores) },
        model,
      })),
    ),
  );
}

function matches(key: Key, run: CoresRun): boolean {
  return Object.entries(key).every(([field, value]) => run[field as keyof Key] === value);
}

async function measure(
  key: Key,
  { path, optimum }: BenchModel,
  { job, timeLimit, signal }: CoresOptions,
): Promise<CoresRun> {
  const { cores, realCores, seed } = key;
  const known = { ...key, timeLimit, optimum: optimum === 'infeasible' ? null : optimum, variant: null };
  try {
    const outcome = await runOnCores({ path, cores, realCores, options: { ...job, seed, timeLimit } }, signal);
    const judgement = judge(outcome, optimum);
    return { ...known, ...outcome, ...judgement, gap: finalGap(outcome, judgement.verdict) };
  } catch (error) {
    const outcome = outcomeSchema.parse({ status: 'failed', seconds: timeLimit });
    return { ...known, ...outcome, verdict: 'failed', problem: messageOf(error), gap: 1 };
  }
}
