// What the function `lazy` returns, as rows on SCIP's variables.
import { InputError } from '../../core/errors.js';
import type { Rows } from '../../core/messages/work.js';
import { activityOf } from '../../core/rows.js';
import { badCoefficient, checkKeys, isCoefficient, show, sidesOf } from '../../model/builder/checks.js';
import { toBound } from '../../model/builder/problem.js';
import type { LazyConstraint } from './types.js';

const WHAT = 'a constraint from lazy';

/** Gives a variable's place by its user's name. */
export type ColumnOf = (name: string) => number | undefined;

function isList(value: unknown): value is Iterable<unknown> {
  return typeof value === 'object' && value !== null && Symbol.iterator in value && !ArrayBuffer.isView(value);
}

function readTerm(term: unknown, columnOf: ColumnOf): [column: number, value: number] {
  const parts: unknown[] = Array.isArray(term) ? term : [1, term];
  if (parts.length > 2) throw new InputError(`${WHAT} must be linear`);
  const [value, variable] = parts;
  const name = typeof variable === 'string' ? variable : (variable as { name?: unknown } | undefined)?.name;
  if (typeof name !== 'string') throw new InputError(`${WHAT} has ${show(variable)} in place of a variable`);
  const column = columnOf(name);
  if (column === undefined) throw new InputError(`${WHAT} names ${show(name)}, which is not in the model`);
  if (!isCoefficient(value)) throw badCoefficient(`the coefficient of ${show(name)} in ${WHAT}`, value);
  return [column, value];
}

export function lazyRows(returned: unknown, columnOf: ColumnOf): Rows {
  if (returned !== undefined && typeof returned !== 'object') {
    throw new InputError(`lazy must return a list of constraints or nothing, not ${show(returned)}`);
  }
  const constraints = (isList(returned) ? returned : returned ? [returned] : []) as Iterable<LazyConstraint>;
  const rows = {
    starts: [0],
    columns: [] as number[],
    values: [] as number[],
    lower: [] as number[],
    upper: [] as number[],
  };
  for (const constraint of constraints) {
    try {
      checkKeys(constraint, ['terms', 'lower', 'upper', 'equals', 'name']);
    } catch (error) {
      throw new InputError(`${WHAT}: ${(error as Error).message}`);
    }
    const { lower, upper } = sidesOf(constraint, WHAT);
    if (!isList(constraint.terms)) throw new InputError(`${WHAT} needs a list of terms, such as [[2, x], y]`);
    let constant = 0;
    for (const term of constraint.terms) {
      if (typeof term !== 'number') {
        const [column, value] = readTerm(term, columnOf);
        rows.columns.push(column);
        rows.values.push(value);
      } else if (isCoefficient(term)) constant += term;
      else throw badCoefficient(`a constant in ${WHAT}`, term);
    }
    rows.starts.push(rows.columns.length);
    rows.lower.push(toBound(lower) - constant);
    rows.upper.push(toBound(upper) - constant);
  }
  return {
    starts: Int32Array.from(rows.starts),
    columns: Int32Array.from(rows.columns),
    values: Float64Array.from(rows.values),
    lower: Float64Array.from(rows.lower),
    upper: Float64Array.from(rows.upper),
  };
}

/** The most by which a point breaks one of the rows, measured as SCIP does. It is negative if all have room to spare. */
export function worstViolation(rows: Rows, point: Float64Array): number {
  let worst = -Infinity;
  for (let row = 0; row < rows.lower.length; row++) {
    const activity = activityOf(rows, row, point);
    const beyond = (excess: number, side: number): number =>
      Number.isFinite(side) ? excess / Math.max(1, Math.abs(activity), Math.abs(side)) : -Infinity;
    const [lower, upper] = [rows.lower[row]!, rows.upper[row]!];
    worst = Math.max(worst, beyond(lower - activity, lower), beyond(activity - upper, upper));
  }
  return worst;
}
