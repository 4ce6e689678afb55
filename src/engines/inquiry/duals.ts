import type { Answer } from '../../core/messages/inquiry.js';
import type { Solution } from '../../core/messages/work.js';
import { activityOf } from '../../core/rows.js';
import type { Session } from '../worker/session.js';
import { otherKind, solveLp } from './linear.js';

/** What is smaller than this, relative to the numbers that it came from, is rounding noise. */
const NOISE = 1e-12;

const KIND_TITLES: Record<string, string> = {
  nonlinear: 'a nonlinear objective or constraint',
  bounddisjunction: 'a semi-continuous variable or another disjunction',
};

/** The LP is built from the model as it was read, so no row has been turned into a bound or merged with another. */
export function findDuals(session: Session, task: number, { model: index, values }: Solution): Answer {
  const model = session.read(index, null);
  const outline = model.solver.outline();
  const kind = otherKind(outline);
  if (kind !== undefined) {
    const title = KIND_TITLES[kind] ?? `a constraint of the kind ${kind}`;
    return { type: 'none', reason: `only a linear model has them, and this one has ${title}` };
  }
  const { columns, rows, sense, offset } = model.linearForm();
  const activities = rows.lower.map((_, row) => activityOf(rows, row, values));
  // The solution meets the model only within a tolerance. Widening by that much keeps the LP feasible.
  const lp = solveLp(
    session,
    task,
    {
      lower: values.map((value, at) => (columns.integer[at] ? value : Math.min(value, columns.lower[at]!))),
      upper: values.map((value, at) => (columns.integer[at] ? value : Math.max(value, columns.upper[at]!))),
      objective: columns.objective.map((cost) => sense * cost * model.lift),
    },
    {
      ...rows,
      lower: activities.map((activity, row) => Math.min(activity, rows.lower[row]!)),
      upper: activities.map((activity, row) => Math.max(activity, rows.upper[row]!)),
    },
  );
  if (lp.status !== 'optimal') return { type: 'none', reason: 'the LP solver found no optimum' };

  const largestCost = columns.objective.reduce((most, cost) => Math.max(most, Math.abs(cost)), 0);
  const noise = NOISE * Math.min(1, largestCost * model.lift);
  const inOwnTerms = (rate: number): number => (Math.abs(rate) <= noise ? 0 : (sense * rate) / model.lift);
  return {
    type: 'duals',
    objective: (sense * lp.objective) / model.lift + offset,
    constraints: outline.names,
    duals: lp.multipliers.map(inOwnTerms),
    slacks: activities.map((activity, row) => {
      const slack = Math.min(activity - rows.lower[row]!, rows.upper[row]! - activity);
      return slack <= NOISE * Math.max(1, Math.abs(activity)) ? 0 : slack;
    }),
    reducedCosts: lp.reducedCosts.map(inOwnTerms),
  };
}
