import { HUGE, toBound } from '../../builder/problem.js';
import type { Findings } from '../findings.js';
import { Additions } from '../restate/additions.js';
import { NlArithmetic } from './arithmetic.js';
import type { NlSegments } from './segments.js';
import { setsOf } from './suffixes.js';
import { CipModel } from './write-cip.js';

/** What AMPL's own solver drivers take a strict inequality to mean. */
const MARGIN = 1e-4;

/** The whole model in CIP, under the names that SCIP's reader of `.nl` would give. */
export function translateNl({ header, bodies, bounds, maximize, suffixes }: NlSegments, findings: Findings): Buffer {
  const model = new CipModel();
  const { problem } = model;
  problem.sense = maximize ? -1 : 1;
  bounds.b.forEach(([lower, upper], variable) => {
    const letter = header.letterOf(variable);
    const [least, most] = letter === 'b' ? [Math.max(lower, 0), Math.min(upper, 1)] : [lower, upper];
    problem.addVariable(`${letter}${variable}`, toBound(least), toBound(most), letter !== 'x');
  });
  const rowName = (row: number): string => `${row < header.nonlinearConstraints ? 'nlc' : 'lc'}${row}`;
  bounds.r.forEach(([lower, upper], row) => problem.addRow(rowName(row), lower, upper));
  for (const set of setsOf(suffixes, findings).values()) problem.sets.push(set);

  const additions = new Additions(problem, model.labels, findings, MARGIN);
  const arithmetic = new NlArithmetic(model, additions, bodies.V, header.variables);
  for (const [row, body] of bodies.C) {
    additions.begin(rowName(row), body.line);
    const { affine, curves } = arithmetic.bodyOf(body);
    for (const [variable, coefficient] of affine.terms) problem.entries.add(row, variable, coefficient);
    problem.rowLower[row]! -= affine.constant;
    problem.rowUpper[row]! -= affine.constant;
    if (curves.length > 0) model.curves.set(row, curves);
  }
  for (const [index, { expression, line }] of bodies.L) {
    additions.begin(rowName(header.constraints + index), line);
    arithmetic.logic.enforce(expression!, true);
  }
  for (const body of bodies.O.values()) {
    additions.begin(undefined, body.line);
    const { terms, constant } = arithmetic.affineOf(arithmetic.bodyOf(body));
    for (const [variable, cost] of terms) problem.costs[variable] = cost;
    problem.offset = constant;
    if (![constant, ...terms.values()].every((value) => Math.abs(value) < HUGE)) {
      throw additions.error('a number in the objective is too large: SCIP takes 1e20 and more as infinite');
    }
  }
  return model.write();
}
