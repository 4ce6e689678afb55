import type { Rows } from '../addon/types.js';
import { InputError, messageOf } from '../../core/errors.js';
import type { OriginalModel } from '../scip/original-model.js';
import type { LinearModel } from './translation.js';

/** The model as SCIP has read it, within the bounds of the current subproblem. `name` is for the error. */
export function linearModelOf(model: OriginalModel, name: string): LinearModel {
  let form: ReturnType<OriginalModel['linearForm']>;
  try {
    form = model.linearForm();
  } catch (error) {
    throw new InputError(`CBC takes only linear models, and cannot solve ${name}: ${messageOf(error)}`);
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
    ...withoutRepeats(rows),
  };
}

/** SCIP lets a row name a variable twice. CBC does not, nor does it expect a coefficient of 0. */
function withoutRepeats(rows: Rows): Pick<LinearModel, 'starts' | 'columns' | 'coefficients'> {
  const starts = new Int32Array(rows.lower.length + 1);
  const columns = new Int32Array(rows.columns.length);
  const coefficients = new Float64Array(rows.columns.length);
  let count = 0;
  for (let i = 0; i < rows.lower.length; i++) {
    const sums = new Map<number, number>();
    for (let at = rows.starts[i]!; at < rows.starts[i + 1]!; at++) {
      sums.set(rows.columns[at]!, (sums.get(rows.columns[at]!) ?? 0) + rows.values[at]!);
    }
    for (const [column, sum] of sums) {
      if (sum === 0) continue;
      columns[count] = column;
      coefficients[count++] = sum;
    }
    starts[i + 1] = count;
  }
  return { starts, columns: columns.slice(0, count), coefficients: coefficients.slice(0, count) };
}
