import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { InputError } from '../../../core/errors.js';
import { packagePath } from '../../../core/package-path.js';
import { BETTER_PEER, PLAIN_SCIP } from './names.js';
import { ownContender, type OwnSettings } from './own-contender.js';
import { runProcess } from './process.js';
import type { Contender, Tools } from './types.js';

const PROBE_SECONDS = 30;

function plainScip(deterministic: boolean): Contender {
  const program = packagePath('dist', 'bench-run.js');
  return { command: (request) => [process.execPath, program, JSON.stringify({ ...request, deterministic })] };
}

const OWN = new Map<string, OwnSettings>([
  ['auto-1', { oneThread: true }],
  ['auto', {}],
  ['auto-scip', { flags: ['--solver', 'scip'] }],
  ['auto-highs', { flags: ['--solver', 'highs'] }],
  ...['tree', 'race', 'split'].map((name): [string, OwnSettings] => [name, { flags: ['--strategy', name] }]),
]);

/** These run only when they are named, since each answers one special question or does not take every model. */
const ON_REQUEST = ['auto-scip', 'auto-highs', 'scip-deterministic', 'cp-sat'];

/** A variant is written like a shell's command: variables, then one of dscip's own contenders, then flags. */
function variantOf(label: string, definition: string): Contender {
  const words = definition.trim().split(/\s+/);
  const environment: Record<string, string> = {};
  for (let match; (match = /^(\w+)=(.*)$/.exec(words[0] ?? '')); words.shift()) environment[match[1]!] = match[2]!;
  const base = OWN.get(words[0] === undefined || words[0].startsWith('-') ? 'auto' : words.shift()!);
  if (!base) throw new InputError(`the variant ${label} can build only on ${[...OWN.keys()].join(', ')}`);
  return ownContender({ ...base, environment, flags: [...(base.flags ?? []), ...words] });
}

/** Other solvers come from bench/contenders, which only a clone of the repository has. */
async function loadExternal(): Promise<[string, Contender][]> {
  const loader = packagePath('bench', 'contenders', 'load.cjs');
  return existsSync(loader) ? (createRequire(import.meta.url)(loader) as () => Promise<[string, Contender][]>)() : [];
}

/** The `wanted` contenders, or all that are installed, and the variants. */
export async function findContenders(
  wanted: string[] | undefined,
  variants: Record<string, string>,
  tools: Tools,
  log: (line: string) => void,
): Promise<Map<string, Contender>> {
  const known = new Map<string, Contender>([
    [PLAIN_SCIP, { ...plainScip(false), oneThread: true }],
    ['scip-concurrent', plainScip(false)],
    ['scip-deterministic', plainScip(true)],
    ...[...OWN].map(([name, settings]): [string, Contender] => [name, ownContender(settings)]),
    ...(await loadExternal()),
  ]);
  for (const [label, definition] of Object.entries(variants)) {
    if (known.has(label) || label === BETTER_PEER)
      throw new InputError(`${label} is a contender already: choose another label`);
    known.set(label, variantOf(label, definition));
  }
  const names = wanted ?? [...known.keys()].filter((name) => !ON_REQUEST.includes(name));
  const found = new Map<string, Contender>();
  for (const name of new Set([...names, ...Object.keys(variants)])) {
    const contender = known.get(name);
    if (!contender) throw new InputError(`unknown contender ${name}: choose from ${[...known.keys()].join(', ')}`);
    const failure = contender.probe && (await runProcess(contender.probe(tools), PROBE_SECONDS)).failure;
    if (!failure) found.set(name, contender);
    else if (wanted) throw new InputError(`${name} is not installed (${failure})`);
    else log(`${name} is not installed, so it is left out (${failure})`);
  }
  return found;
}
