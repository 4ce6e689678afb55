import { readdir } from 'node:fs/promises';
import { pathToFileURL } from 'node:url';
import type { Strategy } from '../../../api/library/types.js';
import { InputError } from '../../../core/errors.js';
import { packagePath } from '../../../core/package-path.js';
import type { OwnRequest } from './own-run.js';
import { runProcess } from './process.js';
import type { Contender, Tools } from './types.js';

export const PLAIN_SCIP = 'scip';
const STRATEGIES: Strategy[] = ['auto', 'tree', 'race', 'split'];
const PROBE_SECONDS = 30;

function own(fixed: Partial<OwnRequest> & Pick<OwnRequest, 'strategy'>): Contender {
  return {
    command: (request) => [
      process.execPath,
      packagePath('dist', 'bench-run.js'),
      JSON.stringify({ ...request, ...fixed }),
    ],
  };
}

const OWN = new Map<string, Contender>([
  [PLAIN_SCIP, own({ strategy: null, threads: 1 })],
  ['scip-concurrent', own({ strategy: null })],
  ['auto-1', own({ strategy: 'auto', threads: 1 })],
  ...STRATEGIES.map((strategy): [string, Contender] => [strategy, own({ strategy })]),
]);

/** Other solvers come from bench/contenders, which only a clone of the repository has. */
async function loadExternal(): Promise<[string, Contender][]> {
  const folder = packagePath('bench', 'contenders');
  const files = await readdir(folder).catch(() => []);
  const load = async (file: string): Promise<[string, Contender]> => [
    file.slice(0, -'.js'.length),
    (await import(pathToFileURL(`${folder}/${file}`).href)) as Contender,
  ];
  return Promise.all(files.filter((file) => file.endsWith('.js')).map(load));
}

/** The `wanted` contenders, or all that are installed. */
export async function findContenders(
  wanted: string[] | undefined,
  tools: Tools,
  log: (line: string) => void,
): Promise<Map<string, Contender>> {
  const known = new Map([...OWN, ...(await loadExternal())]);
  const found = new Map<string, Contender>();
  for (const name of wanted ?? known.keys()) {
    const contender = known.get(name);
    if (!contender) throw new InputError(`unknown contender ${name}: choose from ${[...known.keys()].join(', ')}`);
    const failure = contender.probe && (await runProcess(contender.probe(tools), PROBE_SECONDS)).failure;
    if (!failure) found.set(name, contender);
    else if (wanted) throw new InputError(`${name} is not installed (${failure})`);
    else log(`${name} is not installed, so it is left out (${failure})`);
  }
  return found;
}
