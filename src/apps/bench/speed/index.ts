import { availableParallelism } from 'node:os';
import { usableCores } from '../../../core/cores.js';
import { InputError } from '../../../core/errors.js';
import { checkWritable, writeWhole } from '../../../core/write-file.js';
import { describeMachine, readResults } from '../results-file.js';
import { findContenders } from './contenders.js';
import { measure, measureEmptyNode } from './measure.js';
import { findModels, type BenchModel, type Part } from './models.js';
import { namesIn, summarise, underLimit, type Groups, type Summary } from './summary.js';
import { describeRun } from './tables.js';
import { resultsSchema, type Contender, type Run, type SpeedResults } from './types.js';

export { formatSpeed } from './tables.js';

const DEFAULT_SEEDS = 3;
const DEFAULT_TIME_LIMIT = 300;

export interface SpeedOptions {
  folder: string;
  models?: string[];
  part: Part;
  groups: Groups;
  contenders?: string[];
  /** More contenders: by label, dscip's environment and flags. */
  variants: Record<string, string>;
  /** The contender that is compared with all the others. */
  subject: string;
  threads?: number;
  seeds?: number;
  timeLimit?: number;
  /** Exceptions, by contender. */
  seedsFor: Record<string, number>;
  timeLimitFor: Record<string, number>;
  python: string;
  sideBySide?: boolean;
  /** A file that holds every run so far. A run that it has already is not repeated. */
  output?: string;
  /** Contenders whose stored runs are measured again. */
  redo: string[];
  signal?: AbortSignal;
  log: (line: string) => void;
}

type Summarised = SpeedResults & { summary: Summary };

interface Planned {
  name: string;
  contender: Contender;
  variant: string | null;
  model: BenchModel;
  seed: number;
  timeLimit: number;
}

/** Runs the benchmark until it is complete or aborted. The results hold only the runs that were asked for. */
export async function benchSpeed(options: SpeedOptions): Promise<Summarised> {
  const { output, signal, log } = options;
  await checkWritable('--output', output);
  const models = await findModels(options.folder, options.models, options.part);
  const contenders = await findContenders(options.contenders, options.variants, options, log);
  await checkNames(options, [...contenders.keys()]);

  const stored = await openResults(options);
  const plan = planRuns(options, models, contenders);
  const matches = ({ name, model, seed }: Planned, run: Run): boolean =>
    run.contender === name && run.model === model.name && run.seed === seed;
  const reusable = (planned: Planned): Run[] =>
    stored.runs
      .filter((run) => matches(planned, run) && run.variant === planned.variant)
      .flatMap((run) => underLimit(run, planned.timeLimit));
  const results = (): Summarised => summarised({ ...stored, runs: plan.flatMap(reusable) }, options);
  let saved = Promise.resolve();
  const save = (): Promise<void> =>
    (saved = saved.then(async () => {
      if (output) await writeWhole(output, `${JSON.stringify({ ...results(), runs: stored.runs })}\n`);
    }));

  await save();
  const missing = plan.filter((planned) => reusable(planned).length === 0);
  if (missing.length < plan.length) log(`${plan.length - missing.length} of ${plan.length} runs are in ${output}`);
  let done = 0;
  const workOff = async (queue: Planned[]): Promise<void> => {
    while (queue.length > 0 && !signal?.aborted) {
      const planned = queue.shift()!;
      const { name, contender, variant, model, seed, timeLimit } = planned;
      const request = { path: model.path, seed, threads: contender.oneThread ? 1 : stored.threads, timeLimit };
      const measured = await measure(contender, request, model.optimum, options);
      if (signal?.aborted) return;
      const run = { contender: name, model: model.name, variant, ...measured };
      stored.runs = [...stored.runs.filter((old) => !matches(planned, old)), run];
      await save();
      log(`[${++done}/${missing.length}] ${describeRun(run)}`);
    }
  };
  const together = missing.filter(({ contender }) => options.sideBySide && contender.oneThread);
  const alone = missing.filter((planned) => !together.includes(planned));
  await Promise.all(Array.from({ length: usableCores() }, () => workOff(together)));
  await workOff(alone);
  return results();
}

/** The runs that the output holds, or those of them that the options name. Nothing runs, and nothing is written. */
export async function storedSpeed(options: SpeedOptions): Promise<Summarised> {
  const { output = '', seeds = Infinity, seedsFor, timeLimitFor } = options;
  const stored = await readResults(output, resultsSchema);
  if (!stored) throw new InputError(`${output} does not exist`);
  const known = namesIn(stored.runs, 'contender');
  const contenders = options.contenders ?? known;
  const stranger = contenders.find((name) => !known.includes(name));
  if (stranger !== undefined) throw new InputError(`${output} has no runs of ${stranger}, only of ${known.join(', ')}`);
  await checkNames(options, contenders);

  const models = await findModels(options.folder, options.models, options.part);
  const runs = contenders.flatMap((name) =>
    models
      .flatMap((model) => stored.runs.filter((run) => run.contender === name && run.model === model.name))
      .filter(({ seed }) => seed < (seedsFor[name] ?? seeds))
      .flatMap((run) => underLimit(run, timeLimitFor[name] ?? options.timeLimit ?? run.timeLimit)),
  );
  return summarised({ ...stored, runs }, options);
}

function summarised(results: SpeedResults, { subject, groups }: SpeedOptions): Summarised {
  return { ...results, summary: summarise(results, subject, groups) };
}

/** All contenders take one model and seed before the next, so that a drift in the machine's speed hits them alike. */
function planRuns(options: SpeedOptions, models: BenchModel[], contenders: Map<string, Contender>): Planned[] {
  const { seeds = DEFAULT_SEEDS, seedsFor } = options;
  const plan: Planned[] = [];
  for (let seed = 0; seed < Math.max(seeds, ...Object.values(seedsFor)); seed++) {
    for (const model of models) {
      for (const [name, contender] of contenders) {
        const timeLimit = options.timeLimitFor[name] ?? options.timeLimit ?? DEFAULT_TIME_LIMIT;
        const variant = options.variants[name] ?? null;
        if (seed < (seedsFor[name] ?? seeds)) plan.push({ name, contender, variant, model, seed, timeLimit });
      }
    }
  }
  return plan;
}

async function openResults({ output, threads = availableParallelism(), redo }: SpeedOptions): Promise<SpeedResults> {
  const stored = output ? await readResults(output, resultsSchema) : null;
  if (!stored)
    return { version: 2, machine: describeMachine(), threads, nodeBytes: await measureEmptyNode(), runs: [] };
  if (stored.threads !== threads) {
    throw new InputError(`${output} holds runs on ${stored.threads} threads, not ${threads}: choose another output`);
  }
  return { ...stored, version: 2, runs: stored.runs.filter(({ contender }) => !redo.includes(contender)) };
}

async function checkNames(options: SpeedOptions, contenders: string[]): Promise<void> {
  for (const name of [...Object.keys(options.seedsFor), ...Object.keys(options.timeLimitFor), ...options.redo]) {
    if (!contenders.includes(name)) throw new InputError(`${name} is not among the contenders of this benchmark`);
  }
  const models = await findModels(options.folder, options.models);
  for (const [group, members] of Object.entries(options.groups)) {
    const stranger = members.find((member) => !models.some(({ name }) => name === member));
    if (stranger !== undefined) throw new InputError(`${stranger}, of the group ${group}, is not among the models`);
  }
}
