import type { Answer, Outcome } from '../modelling/solve.js';
import { ownVersion } from '../modelling/version.js';

/** Pyomo's interface to SCIP looks for SCIP's own words, such as "time limit reached", anywhere in the message. */
const WORDS: Record<Outcome, string> = {
  optimal: 'optimal solution',
  infeasible: 'infeasible problem',
  unbounded: 'unbounded problem',
  'infeasible-or-unbounded': 'infeasible or unbounded problem',
  cutoff: 'no solution is better than the cutoff',
  'time-limit': 'time limit reached',
  'node-limit': 'node limit reached',
  'gap-limit': 'gap limit reached',
  'memory-limit': 'memory limit reached',
  interrupted: 'interrupted (user interrupt)',
  failure: 'failure (status unknown)',
};

/** JuMP takes a solution at a limit for feasible only if the message has "time limit, feasible solution". */
const FOR_JUMP = 'stopped at the time limit, feasible solution returned';

/** The lines of the message whose words are all dscip's own. */
export function outcomeLines({ outcome, result }: Answer): string[] {
  const { objective, bound, gap, nodes, seconds } = result;
  const lines = [`dscip ${ownVersion()}: ${WORDS[outcome]}${objective === null ? '' : `; objective ${objective}`}`];
  if (outcome === 'time-limit' && objective !== null) lines.push(FOR_JUMP);
  if (outcome !== 'optimal' && bound !== null) {
    lines.push(`bound ${bound}${gap === null ? '' : `; gap ${Number((100 * gap).toPrecision(3))}%`}`);
  }
  return [...lines, `${nodes} nodes, ${seconds.toFixed(2)} seconds`];
}
