import { parseNumber } from '../../model/input/numbers.js';
import type { PoolOptions } from '../../api/library/pool.js';
import type { SolveOptions } from '../../api/library/types.js';
import { InputError } from '../../core/errors.js';

export type AmplOptions = SolveOptions & Pick<PoolOptions, 'threads'> & { outlev?: number };

interface Keyword {
  option: keyof AmplOptions;
  /** The first is the documented one. The others are what users of other solvers already have in their scripts. */
  names: string[];
  numeric: boolean;
}

const KEYWORDS: Keyword[] = [
  { option: 'threads', names: ['threads'], numeric: true },
  { option: 'timeLimit', names: ['timelimit', 'time_limit', 'time-limit', 'timelim', 'limits/time'], numeric: true },
  { option: 'gap', names: ['gap', 'mipgap', 'limits/gap'], numeric: true },
  { option: 'cutoff', names: ['cutoff'], numeric: true },
  { option: 'seed', names: ['seed'], numeric: true },
  { option: 'strategy', names: ['strategy'], numeric: false },
  { option: 'split', names: ['split'], numeric: true },
  { option: 'solver', names: ['subsolver', 'solver'], numeric: false },
  { option: 'settings', names: ['settings'], numeric: false },
  { option: 'outlev', names: ['outlev'], numeric: true },
];

const KNOWN = `${KEYWORDS.map(({ names }) => names[0]).join(', ')} or a SCIP parameter`;

/** `environment` holds `name=value` or `name value` pairs. Arguments follow it and win, each a whole `name=value`. */
export function parseOptions(environment: string, args: string[]): AmplOptions {
  const options: Record<string, string | number> = {};
  const parameters: Record<string, string> = {};
  const fromArguments = args.map((arg) => arg.replace(/^([^\s=]+)=([^"']*)$/, '$1="$2"'));
  for (const [name, value] of pairs([environment, ...fromArguments].join(' '))) {
    const keyword = KEYWORDS.find(({ names }) => names.includes(name.toLowerCase()));
    if (keyword) {
      const parsed = keyword.numeric ? parseNumber(value) : value;
      if (Number.isNaN(parsed)) throw new InputError(`option ${name} needs a number, not "${value}"`);
      options[keyword.option] = parsed;
    } else if (name.includes('/')) parameters[name] = value;
    else if (name !== 'wantsol') throw new InputError(`unknown option "${name}": use ${KNOWN}`);
  }
  return { ...options, parameters };
}

function* pairs(text: string): Iterable<[string, string]> {
  const pair = /\s*([^\s=]+)(?:\s*=\s*|\s+)(?:"([^"]*)"|'([^']*)'|([^\s"'=]+))(?=\s|$)/y;
  while (text.slice(pair.lastIndex).trim() !== '') {
    const rest = text.slice(pair.lastIndex).trim();
    const match = pair.exec(text);
    if (!match) throw new InputError(`expected name=value in the options, at "${rest}"`);
    yield [match[1]!, match[2] ?? match[3] ?? match[4]!];
  }
}
