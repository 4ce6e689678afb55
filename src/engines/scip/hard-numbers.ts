import type { Columns, Solver } from '../addon/types.js';

/** Within the tolerance of 1e-6, a variable with so much larger a coefficient moves the others by ten units. */
const WIDEST_ROW = 1e7;
/** Beside so much larger a cost, the smallest is below SCIP's epsilon. */
const WIDEST_OBJECTIVE = 1e9;

function range(least: number, most: number): string {
  const brief = (value: number): string => value.toExponential(0).replace('+', '');
  return `range from ${brief(least)} to ${brief(most)}`;
}

/** One line about numbers that no floating-point solver can be trusted with, or null. */
export function hardNumbers(solver: Solver, { objective, lower, upper }: Columns): string | null {
  const { row, least, most, variable } = solver.widestRow();
  if (most >= WIDEST_ROW * least) {
    return (
      `the coefficients of the row ${row} ${range(least, most)} (of ${variable}), so tolerances may decide the answer: ` +
      'use a smaller big-M or an indicator constraint, or change the units of the variables'
    );
  }
  let [cheapest, dearest, dearestAt] = [Infinity, 0, 0];
  objective.forEach((signed, at) => {
    const cost = Math.abs(signed);
    if (cost === 0 || lower[at] === upper[at]) return;
    cheapest = Math.min(cheapest, cost);
    if (cost > dearest) [dearest, dearestAt] = [cost, at];
  });
  if (dearest < WIDEST_OBJECTIVE * cheapest) return null;
  return (
    `the costs in the objective ${range(cheapest, dearest)} (of ${solver.names()[dearestAt]}), so tolerances may decide ` +
    'the answer: lower the largest costs, or minimise them first and the rest in a second solve'
  );
}
