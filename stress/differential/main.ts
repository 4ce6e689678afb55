import { constants } from 'node:os';
import { messageOf } from '../../src/core/errors.js';
import { DEFAULT_ENGINE, type Engine, ENGINES } from './engines.js';
import { parseFlags, type Settings, USAGE } from './flags.js';
import { Lane } from './lane.js';
import { modelSeed, RUNS_PER_MODEL } from './plan.js';
import { times } from './random.js';
import { Tally } from './tally.js';

/** An engine that the build lacks is left out, unless the run cannot do without it. */
async function availableEngines(lane: Lane, { engine: fixed }: Settings): Promise<Engine[]> {
  const available: Engine[] = [];
  for (const engine of fixed ? [fixed] : ENGINES) {
    const refusal = await lane.refusal(engine);
    if (refusal === null) available.push(engine);
    else if (engine === (fixed ?? DEFAULT_ENGINE)) throw new Error(`the build cannot run ${engine.name}: ${refusal}`);
    else console.error(`${engine.name} is left out: ${refusal}`);
  }
  return available;
}

async function runAll(settings: Settings, tally: Tally): Promise<void> {
  const lanes = times(settings.lanes, () => new Lane(settings, tally, settings.json ? console.error : console.log));
  const end = settings.seed + settings.runs;
  const inTime = (): boolean => performance.now() < 1000 * settings.seconds;

  function* seeds(from: number, to: number): Generator<number> {
    for (let seed = from; seed < to; seed++) for (let turn = 0; turn < settings.repeat && inTime(); turn++) yield seed;
  }

  let next = settings.seed;
  async function work(lane: Lane, engines: Engine[]): Promise<void> {
    while (next < end && inTime()) {
      const first = next;
      next = Math.min(end, (modelSeed(first) + 1) * RUNS_PER_MODEL);
      await lane.runModel(first, seeds(first, next), engines);
    }
  }

  try {
    const engines = await availableEngines(lanes[0]!, settings);
    await Promise.all(lanes.map((lane) => work(lane, engines)));
  } finally {
    for (const lane of lanes) lane.stop();
  }
}

/** Prints the summary, and returns whether the run failed. */
function conclude({ strict, json, out }: Settings, tally: Tally): boolean {
  const failed = Object.keys({ ...tally.own, ...(strict ? tally.alike : {}) }).length > 0;
  console.log(json ? JSON.stringify(tally) : `\n${tally.toString()}`);
  if (failed && !json) console.log(`The models and options are in ${out}.`);
  return failed;
}

/** Returns the exit code. */
export async function main(args: string[]): Promise<number> {
  if (args.includes('--help')) {
    console.log(USAGE);
    return 0;
  }
  try {
    const settings = parseFlags(args);
    const tally = new Tally();
    for (const signal of ['SIGINT', 'SIGTERM'] as const) {
      process.once(signal, () => {
        conclude(settings, tally);
        process.exit(128 + constants.signals[signal]);
      });
    }
    await runAll(settings, tally);
    return Number(conclude(settings, tally));
  } catch (error) {
    console.error(messageOf(error));
    return 2;
  }
}
