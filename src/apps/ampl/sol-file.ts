import type { NlHeader } from '../../model/input/nl.js';
import type { Status } from '../../api/library/types.js';

export type Outcome = Status | 'failure';

/** AMPL's solve_result_num with a solution and without one, from `mp::sol::Status`, and the words for the user. */
const OUTCOMES: Record<Outcome, [number, number, string]> = {
  optimal: [0, 0, 'optimal solution'],
  infeasible: [200, 200, 'infeasible problem'],
  unbounded: [300, 350, 'unbounded problem'],
  'infeasible-or-unbounded': [450, 450, 'infeasible or unbounded problem'],
  cutoff: [475, 475, 'no solution is better than the cutoff'],
  'time-limit': [402, 472, 'time limit'],
  'gap-limit': [405, 470, 'gap limit'],
  'memory-limit': [410, 480, 'memory limit'],
  interrupted: [401, 471, 'interrupted'],
  failure: [420, 500, 'failure'],
};

export function describeOutcome(outcome: Outcome): string {
  return OUTCOMES[outcome][2];
}

/** The text of STUB.sol. `values` are by SCIP's names for the variables of a model without a `.col` file. */
export function formatSol(
  header: NlHeader,
  message: string[],
  outcome: Outcome,
  values: Record<string, number> | null,
): string {
  const primal = Array.from({ length: values ? header.variables : 0 }, (_, k) => values?.[`${header.letterOf(k)}${k}`]);
  if (primal.includes(undefined)) throw new Error('the solution lacks a variable of the model');
  const lines = [
    // A blank line would end the message.
    ...message.map((line) => line.replace(/\s+/g, ' ')),
    '',
    'Options',
    header.options.length,
    ...header.options,
    header.constraints,
    0,
    header.variables,
    primal.length,
    ...primal,
    `objno 0 ${OUTCOMES[outcome][values ? 0 : 1]}`,
  ];
  return `${lines.join('\n')}\n`;
}
