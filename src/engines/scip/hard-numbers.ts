import type { HardNumbers } from '../../core/messages/reports.js';
import type { Columns, Solver } from '../addon/types.js';

/** Within the tolerance of 1e-6, a variable with so much larger a coefficient moves the others by ten units. */
const WIDEST_ROW = 1e7;
/** Beside so much larger a cost, the smallest is below SCIP's epsilon. */
const WIDEST_OBJECTIVE = 1e9;

/** Null for a model whose numbers a floating-point solver can be trusted with. */
export function hardNumbers(solver: Solver, { objective, lower, upper }: Columns): HardNumbers | null {
  const { row, least, most, variable } = solver.widestRow();
  if (most >= WIDEST_ROW * least) return { row, least, most, variable };
  let [cheapest, dearest, dearestAt] = [Infinity, 0, 0];
  objective.forEach((signed, at) => {
    const cost = Math.abs(signed);
    if (cost === 0 || lower[at] === upper[at]) return;
    cheapest = Math.min(cheapest, cost);
    if (cost > dearest) [dearest, dearestAt] = [cost, at];
  });
  if (dearest < WIDEST_OBJECTIVE * cheapest) return null;
  return { row: null, least: cheapest, most: dearest, variable: solver.names()[dearestAt]! };
}
