import type { HardNumbers } from '../../core/messages/reports.js';
import type { Columns, Solver } from '../addon/types.js';

/** Within the tolerance of 1e-6, a variable with so much larger a coefficient moves the others by ten units. */
const WIDEST_ROW = 1e7;
/** Beside so much larger a cost, the smallest is below SCIP's epsilon. */
const WIDEST_OBJECTIVE = 1e9;

/** SCIP's absolute tolerances are a noticeable part of a cost below this. */
const TINY_COST = 1e-2;
/** SCIP takes a value above this for huge. */
const HUGE = 1e15;
/** With a larger cost, a value that is not yet huge could bring the objective to SCIP's infinity. */
const MOST_LIFTED_COST = 1e5;

/** The sizes of the smallest and the largest cost of a variable that is not fixed, and the place of the largest. */
export function costRange({ objective, lower, upper }: Omit<Columns, 'integer'>): {
  least: number;
  most: number;
  at: number;
} {
  const range = { least: Infinity, most: 0, at: 0 };
  objective.forEach((signed, at) => {
    const cost = Math.abs(signed);
    if (cost === 0 || lower[at] === upper[at]) return;
    range.least = Math.min(range.least, cost);
    if (cost > range.most) Object.assign(range, { most: cost, at });
  });
  return range;
}

/** The power of two that brings the smallest of tiny costs to about 1, as far as the largest allow. */
export function liftOf(columns: Omit<Columns, 'integer'>): number {
  const { least, most } = costRange(columns);
  if (least >= TINY_COST) return 1;
  let room = Math.min(2 / least, MOST_LIFTED_COST / most);
  columns.objective.forEach((cost, at) => {
    const value = columns.lower[at]!;
    if (value === columns.upper[at]) room = Math.min(room, HUGE / Math.abs(cost) / Math.max(1, Math.abs(value)));
  });
  return 2 ** Math.max(0, Math.floor(Math.log2(room)));
}

/** Null for a model whose numbers a floating-point solver can be trusted with. */
export function hardNumbers(solver: Solver, columns: Columns): HardNumbers | null {
  const { row, least, most, variable } = solver.widestRow();
  if (most >= WIDEST_ROW * least) return { row, least, most, variable };
  const costs = costRange(columns);
  if (costs.most < WIDEST_OBJECTIVE * costs.least) return null;
  return { row: null, least: costs.least, most: costs.most, variable: solver.names()[costs.at]! };
}
