import type { Sense } from '../../core/messages/work.js';
import { InputError, messageOf } from '../../core/errors.js';
import type { Rows } from '../addon/types.js';
import type { OriginalModel } from '../scip/original-model.js';

/** Row i holds the entries from `starts[i]` up to `starts[i + 1]`. The objective is in the model's own sense. */
export interface LinearModel {
  sense: Sense;
  offset: number;
  objective: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
  integers: Int32Array;
  rowLower: Float64Array;
  rowUpper: Float64Array;
  starts: Int32Array;
  columns: Int32Array;
  coefficients: Float64Array;
}

/** The model as SCIP has read it, within the bounds of the current subproblem. The two names are for the error. */
export function linearModelOf(model: OriginalModel, name: string, engine: string): LinearModel {
  let form: ReturnType<OriginalModel['linearForm']>;
  try {
    form = model.linearForm();
  } catch (error) {
    throw new InputError(`${engine} takes only linear models, and cannot solve ${name}: ${messageOf(error)}`);
  }
  const { columns, rows, sense, offset } = form;
  return {
    sense,
    offset,
    objective: columns.objective,
    lower: columns.lower,
    upper: columns.upper,
    integers: Int32Array.from(columns.integer.keys()).filter((j) => columns.integer[j]),
    rowLower: rows.lower,
    rowUpper: rows.upper,
    ...withoutRepeats(rows, columns.lower.length),
  };
}

/** SCIP lets a row name a variable twice. Other engines do not, nor do they expect a coefficient of 0. */
function withoutRepeats(rows: Rows, width: number): Pick<LinearModel, 'starts' | 'columns' | 'coefficients'> {
  const starts = new Int32Array(rows.lower.length + 1);
  const columns = new Int32Array(rows.columns.length);
  const coefficients = new Float64Array(rows.columns.length);
  const sums = new Float64Array(width);
  let count = 0;
  for (let i = 0; i < rows.lower.length; i++) {
    const [first, end] = [rows.starts[i]!, rows.starts[i + 1]!];
    for (let at = first; at < end; at++) sums[rows.columns[at]!]! += rows.values[at]!;
    for (let at = first; at < end; at++) {
      const column = rows.columns[at]!;
      if (sums[column] === 0) continue;
      columns[count] = column;
      coefficients[count++] = sums[column]!;
      sums[column] = 0;
    }
    starts[i + 1] = count;
  }
  return { starts, columns: columns.subarray(0, count), coefficients: coefficients.subarray(0, count) };
}
