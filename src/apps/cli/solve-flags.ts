import type { InferredOptionTypes, Options } from 'yargs';
import type { SolveOptions } from '../../api/library/types.js';
import { SOLVE_OPTIONS } from '../../core/options/solve-options.js';
import { flagName } from '../../core/options/table.js';
import { clusterFlags } from './cluster-flags.js';
import { printable } from './display.js';
import { textFlag } from './flag-values.js';
import { flagsOf, optionsOfFlags } from './option-flags.js';

const group = 'Output:';

export const solveFlags = {
  ...clusterFlags,
  ...flagsOf(SOLVE_OPTIONS, 'Solving:'),
  server: { ...textFlag, group: 'Workers:', describe: 'Submit to the dscip service at this URL' },
  solution: { ...textFlag, group, describe: "Write the best solution here, in SCIP's format" },
  report: { ...textFlag, group, describe: 'Write an HTML report of the run here' },
  json: { type: 'boolean', group, describe: 'Print the result as JSON' },
  log: { type: 'boolean', group, describe: 'Print a log to standard error, in place of the line of progress' },
  quiet: { type: 'boolean', group, alias: 'q', describe: 'Print no progress' },
} as const satisfies Record<string, Options>;

export type SolveFlags = InferredOptionTypes<typeof solveFlags>;

export function solveOptionsOf(flags: SolveFlags): SolveOptions {
  const onLog = (line: string): void => void process.stderr.write(`${printable(line)}\n`);
  return { ...optionsOfFlags(SOLVE_OPTIONS, flags), ...(flags.log && { onLog }) };
}

/** The library's message about an option, in terms of its flag. */
export function inFlagTerms(message: string): string {
  return message.replace(/^[a-z][a-zA-Z]*(?= must be )/, (option) => {
    const flag = flagName(option);
    return flag in solveFlags ? `--${flag}` : option;
  });
}
