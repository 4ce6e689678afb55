import type { LinearModel } from '../worker/linear-model.js';

export interface Sum {
  columns: number[];
  coefficients: number[];
}

export interface Row extends Sum {
  lower: number;
  upper: number;
}

/** The bounds of all variables. */
export interface Box {
  lower: number[];
  upper: number[];
}

/** The rows that have a finite side, with the terms of fixed variables moved into the sides. */
export function rowsOf({ starts, columns, coefficients, rowLower, rowUpper, lower, upper }: LinearModel): Row[] {
  const rows: Row[] = [];
  rowLower.forEach((least, index) => {
    const row: Row = { columns: [], coefficients: [], lower: least, upper: rowUpper[index]! };
    if (row.lower === -Infinity && row.upper === Infinity) return;
    let constant = 0;
    for (let at = starts[index]!; at < starts[index + 1]!; at++) {
      const column = columns[at]!;
      if (lower[column] === upper[column]) {
        constant += coefficients[at]! * lower[column]!;
      } else {
        row.columns.push(column);
        row.coefficients.push(coefficients[at]!);
      }
    }
    rows.push({ ...row, lower: row.lower - constant, upper: row.upper - constant });
  });
  return rows;
}

/** The greatest size that the sum, or any part of it, reaches in the box. */
export function reachOf({ columns, coefficients }: Sum, { lower, upper }: Box): number {
  const term = (column: number, at: number): number =>
    Math.abs(coefficients[at]!) * Math.max(Math.abs(lower[column]!), Math.abs(upper[column]!));
  return columns.reduce((sum, column, at) => sum + term(column, at), 0);
}

/** A chain of rows longer than this leaves its last variables without bounds. */
const PASSES = 20;

/** Gives a variable that lacks a bound one that a row implies, rounded outwards to a whole number. */
export function deriveMissingBounds(rows: Row[], box: Box): void {
  const isOpen = (column: number): boolean => box.upper[column]! - box.lower[column]! === Infinity;
  for (let pass = 0, changed = true; changed && pass < PASSES; pass++) {
    changed = false;
    rows = rows.filter(({ columns }) => columns.some(isOpen));
    for (const row of rows) {
      changed = deriveFromSide(row, 1, row.upper, box) || changed;
      changed = deriveFromSide(row, -1, -row.lower, box) || changed;
    }
  }
}

/** From `sign * sum <= side`. Returns whether it found a bound. */
function deriveFromSide({ columns, coefficients }: Sum, sign: number, side: number, { lower, upper }: Box): boolean {
  const least = columns.map((column, at) => {
    const coefficient = sign * coefficients[at]!;
    return coefficient * (coefficient > 0 ? lower : upper)[column]!;
  });
  const finite = least.filter(Number.isFinite);
  if (side === Infinity || finite.length < least.length - 1) return false;
  const room = side - finite.reduce((sum, term) => sum + term, 0);
  let found = false;
  columns.forEach((column, at) => {
    const own = least[at]!;
    // The other terms must all be bounded below.
    if (Number.isFinite(own) && finite.length < least.length) return;
    const coefficient = sign * coefficients[at]!;
    const bounds = coefficient > 0 ? upper : lower;
    if (Number.isFinite(bounds[column])) return;
    const limit = (room + (Number.isFinite(own) ? own : 0)) / coefficient;
    bounds[column] = coefficient > 0 ? Math.ceil(limit) : Math.floor(limit);
    found = true;
  });
  return found;
}
