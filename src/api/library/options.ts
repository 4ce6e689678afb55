// The checks of a solve's options: each by its kind in the table, and then their combinations.
import { ENGINES } from '../../core/engines.js';
import { InputError } from '../../core/errors.js';
import type { JobSpec } from '../../core/messages/work.js';
import { JOB_OPTIONS, SOLVE_OPTIONS } from '../../core/options/solve-options.js';
import { checkOptions, checkValue } from '../../core/options/table.js';
import type { JobOptions, SolveOptions } from './types.js';

/** Options that cannot both be given, and why. */
const CLASHES: [keyof SolveOptions, keyof SolveOptions, string][] = [
  ['explain', 'cutoff', 'a search under a cutoff does not tell whether the model is infeasible'],
  ['explain', 'lazy', 'a conflict would need the lazy constraints, which have no names'],
  ['deterministic', 'lazy', 'the function hears of candidates in the order in which workers find them'],
  ['deterministic', 'splitVars', 'a deterministic job shares one tree'],
  ['deterministic', 'split', 'a deterministic job shares one tree'],
  ['duals', 'lazy', 'the LP would need all the lazy constraints'],
];

/** The option, if any, that makes a job screened: its workers then keep no solution by themselves. */
export function screenOf({ lazy, solutions = 1 }: SolveOptions): JobSpec['screen'] {
  return lazy !== undefined ? 'lazy' : solutions > 1 ? 'solutions' : undefined;
}

function checkScreened(options: SolveOptions): void {
  const screen = screenOf(options);
  if (screen === undefined) return;
  const other = [options.solver ?? []].flat().find((name) => name !== 'scip');
  if (other !== undefined) throw new InputError(`${screen} does not go with the solver ${other}: only SCIP honours it`);
  if (options.deterministic) throw new InputError(`${screen} does not go with deterministic`);
  if (options.share === false) throw new InputError(`${screen} does not go with share: false`);
}

function checkCombination(options: SolveOptions): void {
  const given = (name: keyof SolveOptions): boolean => options[name] !== undefined && options[name] !== false;
  for (const [one, other, reason] of CLASHES) {
    if (given(one) && given(other)) throw new InputError(`${one} does not go with ${other}: ${reason}`);
  }
  checkScreened(options);
  const { strategy, split, splitVars, solver } = options;
  const splits = split !== undefined || splitVars !== undefined;
  if (splits && strategy !== undefined && strategy !== 'split') {
    throw new InputError(`a split does not go with the strategy ${strategy}`);
  }
  if (split !== undefined && splitVars !== undefined && split !== splitVars.length) {
    throw new InputError(`a split with ${split} halvings needs as many split variables, not ${splitVars.length}`);
  }
  if (options.deterministic && (strategy === 'race' || strategy === 'split')) {
    throw new InputError(
      `deterministic does not go with the strategy ${strategy}: a deterministic job shares one tree`,
    );
  }
  const alone = [solver ?? []].flat().find((name) => !ENGINES[name].sharesTree);
  if (strategy === 'tree' && alone !== undefined) {
    throw new InputError(`${ENGINES[alone].title} cannot share a tree: use the strategy race or split`);
  }
}

/** Throws an InputError that names the first bad option. It passes over options that are not plain data of a job. */
export function checkJobOptions(options: JobOptions): void {
  for (const [name, { kind }] of Object.entries(JOB_OPTIONS)) checkValue(name, Reflect.get(options, name), kind);
  checkCombination(options);
}

/** Also refuses unknown options. */
export function checkSolveOptions(options: SolveOptions): void {
  checkOptions(SOLVE_OPTIONS, options);
  checkCombination(options);
}
