import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { quote } from '../../src/cluster/launch/agent-script.js';
import { packagePath } from '../../src/core/package-path.js';
import { DEFAULT_ENGINE, ENGINES, takes } from './engines.js';
import { type Kind, KINDS } from './kinds/index.js';
import type { Overrides } from './plan.js';

const COMMAND = 'node stress/differential/run.js';

export const USAGE = `${COMMAND} [flags]
  --seed N         the first seed (0)
  --runs N         how many seeds to run (1000)
  --seconds N      start no run after this time
  --repeat N       run each seed N times, for a failure that depends on timing (1)
  --kinds A,B      ${KINDS.map(({ name }) => name).join(', ')}
  --strategy S     auto, tree, race or split
  --workers N|N-M  up to 16 (1-5)
  --solver S       ${ENGINES.map(({ name }) => name).join(' or ')}
  --isolation I    thread or process
  --options JSON   further options of every job
  --faults         kill the solver's process in the middle of each solve
  --time-limit N   seconds after which a run counts as too slow (20)
  --build FOLDER   the dist folder under test (this checkout's)
  --lanes N        runs at once (2)
  --out FOLDER     where failures are saved (.cache/differential/failures)
  --strict         fail also where plain SCIP errs alike
  --json           print the summary as JSON`;

export interface Settings extends Overrides {
  seed: number;
  runs: number;
  seconds: number;
  repeat: number;
  kinds: Kind[];
  build: string;
  lanes: number;
  out: string;
  strict: boolean;
  json: boolean;
  /** The command that runs one seed again. */
  command(seed: number, kind: Kind): string;
}

const text = { type: 'string' } as const;
const flag = { type: 'boolean' } as const;
const SHAPING = {
  strategy: text,
  workers: text,
  solver: text,
  isolation: text,
  options: text,
  faults: flag,
  'time-limit': text,
  build: text,
};
const OTHERS = {
  seed: text,
  runs: text,
  seconds: text,
  repeat: text,
  kinds: text,
  lanes: text,
  out: text,
  strict: flag,
  json: flag,
};

function whole(name: string, given: string, least: number, most = 2 ** 31): number {
  if (/^\d+$/.test(given) && Number(given) >= least && Number(given) <= most) return Number(given);
  throw new Error(`--${name} must be a whole number from ${least} to ${most}, not ${given}`);
}

function oneOf<T extends string>(name: string, given: string | undefined, known: readonly T[]): T | undefined {
  if (given === undefined || known.includes(given as T)) return given as T | undefined;
  throw new Error(`--${name} must be one of ${[...new Set(known)].join(' | ')}, not ${given}`);
}

function named<T extends { name: string }>(name: string, given: string | undefined, table: T[]): T | undefined {
  const found = oneOf(
    name,
    given,
    table.map((entry) => entry.name),
  );
  return table.find((entry) => entry.name === found);
}

function jobOptions(given = '{}'): Overrides['options'] {
  try {
    if (given.trim().startsWith('{')) return JSON.parse(given) as Overrides['options'];
  } catch {
    // Reported below, like any other text that is no object.
  }
  throw new Error(`--options must be a JSON object, not ${given}`);
}

export function parseFlags(args: string[]): Settings {
  const { values } = parseArgs({ args, options: { ...SHAPING, ...OTHERS } });
  const engine = named('solver', values.solver, ENGINES);
  const asked = values.kinds?.split(',').map((name) => named('kinds', name, KINDS)!) ?? KINDS;
  const kinds = asked.filter((kind) => !engine || takes(engine, kind));
  if (kinds.length === 0) throw new Error(`${values.solver} takes none of these kinds`);
  const [least = '', most = least] = (values.workers ?? '1-5').split('-');
  const build = resolve(values.build ?? packagePath('dist'));
  if (!existsSync(join(build, 'index.js'))) throw new Error(`there is no build in ${build}`);
  const shaping = Object.entries(values)
    .filter(([name]) => name in SHAPING)
    .map(
      ([name, value]) =>
        ` --${name}${value === true ? '' : ` ${/^[\w,./-]+$/.test(`${value}`) ? value : quote(`${value}`)}`}`,
    );
  return {
    seed: whole('seed', values.seed ?? '0', 0),
    runs: values.runs === undefined && values.seconds ? Infinity : whole('runs', values.runs ?? '1000', 1),
    seconds: values.seconds === undefined ? Infinity : whole('seconds', values.seconds, 1),
    repeat: whole('repeat', values.repeat ?? '1', 1),
    kinds,
    strategy: oneOf('strategy', values.strategy, (engine ?? DEFAULT_ENGINE).strategies),
    workers: [whole('workers', least, 1, 16), whole('workers', most, Number(least), 16)],
    engine,
    isolation: oneOf('isolation', values.isolation, values.faults ? ['process'] : ['thread', 'process']),
    options: jobOptions(values.options),
    faults: values.faults ?? false,
    timeLimit: whole('time-limit', values['time-limit'] ?? '20', 1, 86_400),
    build,
    lanes: whole('lanes', values.lanes ?? '2', 1, 256),
    out: resolve(values.out ?? packagePath('.cache', 'differential', 'failures')),
    strict: values.strict ?? false,
    json: values.json ?? false,
    command: (seed, kind) => `${COMMAND} --seed ${seed} --runs 1 --kinds ${kind.name}${shaping.join('')}`,
  };
}
