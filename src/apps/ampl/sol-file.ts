import type { NlHeader } from '../../model/input/nl.js';
import type { Answer, Outcome } from '../modelling/solve.js';

/** AMPL's solve_result_num with a solution and without one, from `mp::sol::Status`. */
const CODES: Record<Outcome, [number, number]> = {
  optimal: [0, 0],
  infeasible: [200, 200],
  unbounded: [300, 350],
  'infeasible-or-unbounded': [450, 450],
  cutoff: [475, 475],
  'time-limit': [402, 472],
  'node-limit': [404, 474],
  'gap-limit': [405, 470],
  'memory-limit': [410, 480],
  interrupted: [401, 471],
  failure: [420, 500],
};

/** What a suffix belongs to. Each of these has 4 added, which stands for real numbers. */
const OF_VARIABLES = 4;
const OF_OBJECTIVES = 6;

/** AMPL's names by position. The model gets these, and never those of a .col or .row file, which may be left over. */
export function positionalNames({ variables, constraints }: NlHeader): { columns: string[]; rows: string[] } {
  const names = (stem: string, length: number): string[] => Array.from({ length }, (_, k) => `${stem}[${k + 1}]`);
  return { columns: names('_svar', variables), rows: names('_scon', constraints) };
}

/** The text of STUB.sol. */
export function formatSol(header: NlHeader, message: string[], answer: Answer): string {
  const { values, duals } = answer.result;
  const { columns, rows } = positionalNames(header);
  const primal = values ? columns.map((name) => values[name]) : [];
  if (primal.includes(undefined)) throw new Error('the solution lacks a variable of the model');
  const dual = duals ? rows.map((name) => duals[name] ?? 0) : [];
  const lines = [
    // A blank line would end the message.
    ...message.map((line) => line.replace(/\s+/g, ' ')),
    '',
    'Options',
    header.options.length,
    ...header.options,
    header.constraints,
    dual.length,
    header.variables,
    primal.length,
    ...dual,
    ...primal,
    `objno 0 ${CODES[answer.outcome][values ? 0 : 1]}`,
    ...variableSuffixes(columns, answer),
    ...(header.objectives > 0 ? objectiveSuffixes(answer) : []),
  ];
  return `${lines.join('\n')}\n`;
}

/** Pyomo and AMPL read `rc`. JuMP reads the same numbers by the bound that they belong to. */
function variableSuffixes(columns: string[], { result: { reducedCosts }, sense }: Answer): string[] {
  if (!reducedCosts) return [];
  const costs = columns.map((name) => reducedCosts[name] ?? 0);
  const ofSide = (side: number): (number | null)[] => costs.map((cost) => (side * sense * cost > 0 ? cost : null));
  return [
    ...suffix('rc', OF_VARIABLES, costs),
    ...suffix('lower_bound_duals', OF_VARIABLES, ofSide(1)),
    ...suffix('upper_bound_duals', OF_VARIABLES, ofSide(-1)),
  ];
}

function objectiveSuffixes({ outcome, result: { objective, bound, gap } }: Answer): string[] {
  // That bound is only the user's own cutoff.
  if (outcome === 'cutoff') return [];
  return [
    ...suffix('bestbound', OF_OBJECTIVES, [bound]),
    ...suffix('relmipgap', OF_OBJECTIVES, [gap]),
    ...suffix('absmipgap', OF_OBJECTIVES, [objective === null || bound === null ? null : Math.abs(objective - bound)]),
  ];
}

function suffix(name: string, kind: number, values: (number | null)[]): string[] {
  const entries = values.flatMap((value, position) => (value === null ? [] : [`${position} ${value}`]));
  // The name's length counts its terminating zero. The last two numbers say that there is no table of words.
  return entries.length === 0 ? [] : [`suffix ${kind} ${entries.length} ${name.length + 1} 0 0`, name, ...entries];
}
