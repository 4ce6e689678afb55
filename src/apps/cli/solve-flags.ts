import type { InferredOptionTypes, Options } from 'yargs';
import { STRATEGIES } from '../../api/library/options.js';
import type { SolveOptions } from '../../api/library/types.js';
import type { SolverName } from '../../core/messages/work.js';
import { InputError } from '../../core/errors.js';
import { clusterFlags } from './cluster-flags.js';

/** Read as text, so that an error can quote what the user typed. */
function numberFlag(
  name: string,
  describe: string,
): { type: 'string'; requiresArg: true; describe: string; coerce(typed: string | string[]): number } {
  return {
    type: 'string',
    requiresArg: true,
    describe,
    coerce(typed) {
      const text = [typed].flat().at(-1)!;
      if (text.trim() === '' || Number.isNaN(Number(text)))
        throw new InputError(`--${name} must be a number, not '${text}'`);
      return Number(text);
    },
  };
}

const text = { type: 'string', requiresArg: true } as const;
const repeatable = { ...text, array: true } as const;

export const solveFlags = {
  ...clusterFlags,
  strategy: { ...text, choices: STRATEGIES, describe: 'How the workers cooperate', defaultDescription: 'auto' },
  split: numberFlag('split', 'Solve 2^K subproblems, each from scratch'),
  'split-vars': { ...text, describe: 'The variables to split on: a,b,c' },
  share: { type: 'boolean', describe: 'Exchange records; --no-share is for experiments', defaultDescription: 'true' },
  solver: { ...text, describe: 'scip, cbc, or scip,cbc for a mixed race', defaultDescription: 'scip' },
  'time-limit': numberFlag('time-limit', 'Stop after this many seconds'),
  gap: numberFlag('gap', 'Stop at this relative gap, such as 0.01'),
  cutoff: numberFlag('cutoff', 'Look only for solutions better than this'),
  start: { ...text, describe: "A start solution, in SCIP's format" },
  seed: numberFlag('seed', 'Shifts the random seeds'),
  set: { ...repeatable, describe: 'A SCIP parameter: NAME=VALUE' },
  settings: { ...repeatable, describe: 'A SCIP settings file; several are raced' },
  solution: { ...text, describe: "Write the best solution here, in SCIP's format" },
  report: { ...text, describe: 'Write an HTML report of the run here' },
  json: { type: 'boolean', describe: 'Print the result as JSON' },
  quiet: { type: 'boolean', alias: 'q', describe: 'Print no progress' },
  checkpoint: { ...text, describe: 'Keep the incumbent and the open work in this file' },
  'checkpoint-every': numberFlag('checkpoint-every', 'Seconds between checkpoints (default: 60)'),
  resume: { ...text, describe: 'Continue from this checkpoint' },
  server: { ...text, describe: 'Submit to the dscip service at this URL' },
} as const satisfies Record<string, Options>;

export type SolveFlags = InferredOptionTypes<typeof solveFlags>;

function parameterOf(assignment: string): [string, string] {
  const match = /^\s*([^=\s]+)\s*=\s*(.*?)\s*$/.exec(assignment);
  if (match === null) throw new InputError(`--set takes NAME=VALUE, not '${assignment}'`);
  return [match[1]!, match[2]!];
}

/** A comma inside brackets belongs to a name, as in x[1,2]. */
function listOf(typed: string | undefined): string[] | undefined {
  return typed === undefined
    ? undefined
    : [typed].flat().flatMap((list) => list.split(/,(?![^[(]*[\])])/).map((name) => name.trim()));
}

export function solveOptionsOf(flags: SolveFlags): SolveOptions {
  return {
    strategy: flags.strategy,
    split: flags.split,
    splitVars: listOf(flags['split-vars']),
    share: flags.share,
    solver: listOf(flags.solver) as SolverName[] | undefined,
    timeLimit: flags['time-limit'],
    gap: flags.gap,
    cutoff: flags.cutoff,
    start: flags.start,
    seed: flags.seed,
    parameters: flags.set && Object.fromEntries(flags.set.map(parameterOf)),
    settings: flags.settings,
    checkpoint: flags.checkpoint,
    checkpointEvery: flags['checkpoint-every'],
    resume: flags.resume,
  };
}

/** The library's message about an option, in terms of its flag. */
export function inFlagTerms(message: string): string {
  return message.replace(/^[a-z][a-zA-Z]*(?= must be )/, (option) => {
    const flag = option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
    return flag in solveFlags ? `--${flag}` : option;
  });
}
