import type { SolveOptions } from '../../api/library/types.js';
import { InputError } from '../../core/errors.js';
import { whole, type ScipParameters } from '../../core/options/kinds.js';
import { SOLVE_OPTIONS } from '../../core/options/solve-options.js';
import { amplNames, checkValue, speltOptions, type OptionTable, type SpeltOption } from '../../core/options/table.js';
import { parseNumber } from '../../model/input/numbers.js';

export type ToolOptions = SolveOptions & { threads?: number; outlev?: number };

/** An option as a tool gives it: in the environment, as an argument, or as a line of a settings file. */
export type Setting = [name: string, value: string];

const KEYWORDS: OptionTable = {
  threads: { kind: whole(1, 1024), help: 'Workers', amplAliases: ['parallel/maxnthreads'] },
  ...SOLVE_OPTIONS,
  outlev: { kind: whole(0), help: '1 prints progress' },
};

/** Settings that ask for nothing, so that dscip keeps its default. */
const MEANS_DEFAULT: Setting[] = [
  ['parallel/maxnthreads', '0'],
  ['limits/nodes', '-1'],
];

/** As a parameter it would give every worker the same seed. */
const SEED_PARAMETER = 'randomization/randomseedshift';

/** A name that is no keyword is one of SCIP's parameters, if it looks like one. The last of each name counts. */
export function optionsOf(settings: Iterable<Setting>): ToolOptions {
  const keywords = speltOptions(KEYWORDS).map(([key, option]) => ({ key, option, names: amplNames(key, option) }));
  const options: Record<string, unknown> = {};
  const parameters: ScipParameters = {};
  for (const [name, text] of settings) {
    const wanted = name === SEED_PARAMETER ? 'seed' : name.toLowerCase();
    const keyword = keywords.find(({ names }) => names.includes(wanted));
    if (keyword?.key === 'parameters') Object.assign(parameters, valueOf(name, text, keyword.option));
    else if (keyword) {
      const unset = MEANS_DEFAULT.some((setting) => setting[0] === name && setting[1] === text);
      options[keyword.key] = unset ? undefined : valueOf(name, text, keyword.option);
    } else if (name.includes('/') || name === 'emphasis') {
      // Parameters apply in order, and an emphasis overwrites many others.
      delete parameters[name];
      parameters[name] = text;
    } else if (name !== 'wantsol') {
      const known = keywords.map(({ names }) => names[0]).join(', ');
      throw new InputError(`unknown option "${name}": use ${known} or a SCIP parameter`);
    }
  }
  return { ...options, parameters };
}

function valueOf(name: string, text: string, { kind }: SpeltOption): unknown {
  // Python writes no limit as `inf`.
  const value = kind.text.parse([kind.text.type === 'number' ? String(parseNumber(text)) : text]);
  if (value === undefined) throw new InputError(`option ${name} needs ${kind.text.expected}, not "${text}"`);
  checkValue(`option ${name}`, value, kind);
  return value;
}
