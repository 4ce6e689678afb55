import type { HardNumbers } from '../../core/messages/reports.js';
import type { PreparedModel } from '../../model/input/index.js';

function brief(value: number): string {
  return value.toExponential(0).replace('+', '');
}

/** One line, in the user's names, with what to do. */
export function describeHardNumbers(model: PreparedModel, { row, least, most, variable }: HardNumbers): string {
  const owner = model.userName(variable);
  const place = row === null ? 'the objective' : `the row ${model.constraintName?.(row) ?? row}`;
  const advice =
    row === null
      ? 'lower the largest costs, or minimise them first and the rest in a second solve'
      : 'use a smaller big-M or an indicator constraint, or change the units of the variables';
  const range = `range from ${brief(least)} to ${brief(most)}${owner === undefined ? '' : ` (of ${owner})`}`;
  return `${model.name}: the coefficients of ${place} ${range}, so tolerances may decide the answer: ${advice}`;
}
