// What SCIP prints and writes, as far as tools parse it. The forms are those of SCIP 10's scip_solve.c and sol.c.
import type { Answer, Outcome } from '../modelling/solve.js';

/** SCIP's infinity. */
const INFINITY = 1e20;

const STATUS_NAMES: Record<Outcome, string> = {
  optimal: 'optimal solution found',
  infeasible: 'infeasible',
  unbounded: 'unbounded',
  'infeasible-or-unbounded': 'infeasible or unbounded',
  // SCIP counts an objective limit as a constraint.
  cutoff: 'infeasible',
  'time-limit': 'time limit reached',
  'node-limit': 'node limit reached',
  'gap-limit': 'gap limit reached',
  'memory-limit': 'memory limit reached',
  interrupted: 'user interrupt',
  failure: 'unknown',
};

const SOLVED: Outcome[] = ['optimal', 'infeasible', 'unbounded', 'infeasible-or-unbounded', 'cutoff'];

/** C's `%+.14e`, with more digits where the value needs them. */
function scientific(value: number): string {
  const short = value.toExponential(14);
  const text = Number(short) === value ? short : value.toExponential();
  return (value < 0 ? '' : '+') + text.replace(/(e[-+])(\d)$/, '$10$2');
}

/** The six lines that end SCIP's log. */
export function summaryLines({ outcome, result, sense }: Answer): string[] {
  const worst = sense * INFINITY;
  const primal = result.objective ?? (outcome === 'unbounded' ? -worst : worst);
  const dual = outcome === 'infeasible' ? worst : (result.bound ?? -worst);
  const gap = primal === dual ? 0 : result.gap;
  const solutions = result.values === null ? 0 : result.workers.reduce((sum, { records }) => sum + records, 0) || 1;
  const stage = SOLVED.includes(outcome) ? 'problem is solved' : 'solving was interrupted';
  const rows = {
    'SCIP Status': `${stage} [${STATUS_NAMES[outcome]}]${outcome === 'cutoff' ? ' (objective limit reached)' : ''}`,
    'Solving Time (sec)': result.seconds.toFixed(2),
    'Solving Nodes': result.nodes,
    'Primal Bound': `${scientific(primal)} (${solutions} solutions)`,
    'Dual Bound': scientific(dual),
    Gap: gap === null ? 'infinite' : `${(100 * gap).toFixed(2)} %`,
  };
  return Object.entries(rows).map(([label, value]) => `${label.padEnd(18)} : ${value}`);
}

/** As in SCIP, zeros are left out. Names are never quoted, since a tool would not find its variable then. */
export function solutionLines({ result: { objective, values } }: Answer): string[] {
  if (values === null) return ['no solution available'];
  const line = (name: string, value: number | null): string => `${name.padEnd(32)} ${String(value).padStart(20)}`;
  const nonzero = Object.entries(values).filter(([, value]) => value !== 0);
  return [
    line('objective value:', objective),
    ...nonzero.map(([name, value]) => line(name.replace(/\s/g, '_'), value)),
  ];
}

export function solutionFile(answer: Answer): string {
  return `solution status: ${STATUS_NAMES[answer.outcome]}\n${solutionLines(answer).join('\n')}\n`;
}
