import { inspect } from 'node:util';
import { InputError } from '../../core/errors.js';
import type { JobOptions, SolveOptions } from './types.js';

export const STRATEGIES = ['auto', 'tree', 'race', 'split'] as const;

/** 65,536 subproblems, each of which pays for presolving and a root. */
const MOST_CUTS = 16;

/** What an option must be, in words and as a test. */
type Rule = [expected: string, test: (value: unknown) => boolean];

export const whole = (least: number, most = Infinity): Rule => [
  most === Infinity ? `a whole number from ${least}` : `a whole number from ${least} to ${most}`,
  (value) => Number.isInteger(value) && (value as number) >= least && (value as number) <= most,
];
const isText = (value: unknown): boolean => typeof value === 'string' && value !== '';
const isSolver = (value: unknown): boolean => value === 'scip' || value === 'cbc';
const isScalar = (value: unknown): boolean => ['string', 'number', 'boolean'].includes(typeof value);
const oneOrMore =
  (test: Rule[1]): Rule[1] =>
  (value) =>
    [value].flat().length > 0 && [value].flat().every(test);
const mapOf =
  (test: Rule[1]): Rule[1] =>
  (value) =>
    typeof value === 'object' && value !== null && !Array.isArray(value) && Object.values(value).every(test);

const NOT_NEGATIVE: Rule = ['a number from 0', (value) => typeof value === 'number' && value >= 0];
const PATH: Rule = ['a path', isText];
const FUNCTION: Rule = ['a function', (value) => typeof value === 'function'];
const BOOLEAN: Rule = ['true or false', (value) => typeof value === 'boolean'];

const JOB_RULES: Record<keyof JobOptions, Rule> = {
  maxWorkers: whole(1),
  strategy: [`one of ${STRATEGIES.join(', ')}`, (value) => STRATEGIES.some((known) => known === value)],
  split: whole(0, MOST_CUTS),
  splitVars: [
    `a list of 1 to ${MOST_CUTS} different names`,
    (value) =>
      Array.isArray(value) &&
      value.length <= MOST_CUTS &&
      new Set(value).size === value.length &&
      oneOrMore(isText)(value),
  ],
  share: BOOLEAN,
  solver: ['scip, cbc or a list of those', oneOrMore(isSolver)],
  timeLimit: NOT_NEGATIVE,
  gap: NOT_NEGATIVE,
  cutoff: ['a finite number', (value) => Number.isFinite(value) && Math.abs(value as number) < 1e20],
  seed: whole(0, 2 ** 31 - 1),
  parameters: ['an object of SCIP parameters', mapOf(isScalar)],
};

const SOLVE_RULES: Record<keyof SolveOptions, Rule> = {
  ...JOB_RULES,
  start: ['a path, or finite numbers by variable name', (value) => isText(value) || mapOf(Number.isFinite)(value)],
  settings: [
    'a path or an object of SCIP parameters, or a list of those',
    (value) => [value].flat().every((entry) => isText(entry) || mapOf(isScalar)(entry)),
  ],
  checkpoint: PATH,
  checkpointEvery: ['a number above 0', (value) => typeof value === 'number' && value > 0],
  resume: PATH,
  signal: ['an AbortSignal', (value) => typeof (value as AbortSignal | null)?.addEventListener === 'function'],
  onProgress: FUNCTION,
  onIncumbent: FUNCTION,
  onTrace: FUNCTION,
  patient: BOOLEAN,
};

export function checkOption(name: string, value: unknown, [expected, test]: Rule): void {
  if (value === undefined || test(value)) return;
  throw new InputError(
    `${name} must be ${expected}, not ${inspect(value, { breakLength: Infinity, maxArrayLength: 20 })}`,
  );
}

function checkCombination({ strategy, split, splitVars, solver }: JobOptions): void {
  const splits = split !== undefined || splitVars !== undefined;
  if (splits && strategy !== undefined && strategy !== 'split') {
    throw new InputError(`a split does not go with the strategy ${strategy}`);
  }
  if (split !== undefined && splitVars !== undefined && split !== splitVars.length) {
    throw new InputError(`a split with ${split} cuts needs as many variables, not ${splitVars.length}`);
  }
  if (strategy === 'tree' && [solver].flat().includes('cbc')) {
    throw new InputError('CBC cannot share a tree: use the strategy race or split');
  }
}

/** Throws an InputError that names the first bad option. It passes over options that are not plain data of a job. */
export function checkJobOptions(options: JobOptions): void {
  for (const [name, rule] of Object.entries(JOB_RULES)) checkOption(name, options[name as keyof JobOptions], rule);
  checkCombination(options);
}

/** Also refuses unknown options, which are mostly misspelt ones. */
export function checkSolveOptions(options: SolveOptions): void {
  for (const [name, value] of Object.entries(options)) {
    if (Object.hasOwn(SOLVE_RULES, name)) checkOption(name, value, SOLVE_RULES[name as keyof SolveOptions]);
    else if (value !== undefined) throw new InputError(`unknown option ${name}`);
  }
  checkCombination(options);
}
