import { InputError } from '../../../core/errors.js';
import { describeMachine, readResults, writeResults } from '../results-file.js';
import { findContenders } from './contenders.js';
import { measure, measureEmptyNode } from './measure.js';
import { findModels, type BenchModel } from './models.js';
import { summarise, type Groups, type Summary } from './summary.js';
import { describeRun } from './tables.js';
import { resultsSchema, type Contender, type Run, type SpeedResults } from './types.js';

export { formatSpeed } from './tables.js';

export interface SpeedOptions {
  folder: string;
  models?: string[];
  groups: Groups;
  contenders?: string[];
  /** The contender that is compared with all the others. */
  subject: string;
  threads: number;
  seeds: number;
  timeLimit: number;
  /** Exceptions, by contender. */
  seedsFor: Record<string, number>;
  timeLimitFor: Record<string, number>;
  python: string;
  /** A file that holds every run so far. A run that it has already is not repeated. */
  output?: string;
  /** Contenders whose stored runs are measured again. */
  redo: string[];
  signal?: AbortSignal;
  log: (line: string) => void;
}

interface Planned {
  name: string;
  contender: Contender;
  model: BenchModel;
  seed: number;
  timeLimit: number;
}

/** Runs the benchmark until it is complete or aborted. The results hold only the runs that were asked for. */
export async function benchSpeed(options: SpeedOptions): Promise<SpeedResults & { summary: Summary }> {
  const { threads, subject, groups, output, signal, log } = options;
  const models = await findModels(options.folder, options.models);
  const contenders = await findContenders(options.contenders, options, log);
  checkNames(options, models, contenders);

  const stored = await openResults(options);
  const plan = planRuns(options, models, contenders);
  const matches = ({ name, model, seed }: Planned, run: Run): boolean =>
    run.contender === name && run.model === model.name && run.seed === seed;
  const reusable = (planned: Planned): Run[] =>
    stored.runs.filter((run) => matches(planned, run)).flatMap((run) => underLimit(run, planned.timeLimit) ?? []);
  const results = (): SpeedResults & { summary: Summary } => {
    const asked = { ...stored, runs: plan.flatMap(reusable) };
    return { ...asked, summary: summarise(asked, subject, groups) };
  };
  const save = async (): Promise<void> => {
    if (output) await writeResults(output, `${JSON.stringify({ ...results(), runs: stored.runs }, null, 2)}\n`);
  };

  await save();
  const missing = plan.filter((planned) => reusable(planned).length === 0);
  if (missing.length < plan.length) log(`${plan.length - missing.length} of ${plan.length} runs are in ${output}`);
  for (const [index, planned] of missing.entries()) {
    const { name, contender, model, seed, timeLimit } = planned;
    const measured = await measure(contender, { path: model.path, seed, threads, timeLimit }, model.optimum, options);
    if (signal?.aborted) break;
    const run = { contender: name, model: model.name, ...measured };
    stored.runs = [...stored.runs.filter((old) => !matches(planned, old)), run];
    await save();
    log(`[${index + 1}/${missing.length}] ${describeRun(run)}`);
  }
  return results();
}

/** All contenders take one model and seed before the next, so that a drift in the machine's speed hits them alike. */
function planRuns(options: SpeedOptions, models: BenchModel[], contenders: Map<string, Contender>): Planned[] {
  const plan: Planned[] = [];
  for (let seed = 0; seed < Math.max(options.seeds, ...Object.values(options.seedsFor)); seed++) {
    for (const model of models) {
      for (const [name, contender] of contenders) {
        const timeLimit = options.timeLimitFor[name] ?? options.timeLimit;
        if (seed < (options.seedsFor[name] ?? options.seeds)) plan.push({ name, contender, model, seed, timeLimit });
      }
    }
  }
  return plan;
}

/** A stored run as it would have gone under another time limit, or null if only running it again can tell. */
function underLimit(run: Run, timeLimit: number): Run | null {
  if (run.verdict === 'limit' && run.timeLimit < timeLimit) return null;
  return { ...run, timeLimit, verdict: run.verdict === 'right' && run.seconds > timeLimit ? 'limit' : run.verdict };
}

async function openResults({ output, threads, redo }: SpeedOptions): Promise<SpeedResults> {
  const stored = output ? await readResults(output, resultsSchema) : null;
  if (!stored)
    return { version: 1, machine: describeMachine(), threads, nodeBytes: await measureEmptyNode(), runs: [] };
  if (stored.threads !== threads) {
    throw new InputError(`${output} holds runs on ${stored.threads} threads, not ${threads}: choose another output`);
  }
  return { ...stored, runs: stored.runs.filter(({ contender }) => !redo.includes(contender)) };
}

function checkNames(options: SpeedOptions, models: BenchModel[], contenders: Map<string, Contender>): void {
  for (const name of [...Object.keys(options.seedsFor), ...Object.keys(options.timeLimitFor), ...options.redo]) {
    if (!contenders.has(name)) throw new InputError(`${name} is not among the contenders of this benchmark`);
  }
  for (const [group, members] of Object.entries(options.groups)) {
    const stranger = members.find((member) => !models.some(({ name }) => name === member));
    if (stranger !== undefined) throw new InputError(`${stranger}, of the group ${group}, is not among the models`);
  }
}
