import type { Rows } from './messages/work.js';

/** The value of one row's sum. */
export function activityOf({ starts, columns, values }: Rows, row: number, point: Float64Array): number {
  let sum = 0;
  for (let at = starts[row]!; at < starts[row + 1]!; at++) sum += values[at]! * point[columns[at]!]!;
  return sum;
}
