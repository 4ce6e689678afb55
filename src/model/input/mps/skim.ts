/**
 * COLUMNS is most of a file, and mostly so plain that SCIP reads it correctly as it stands. Skimming proves that in one
 * pass and keeps only the columns. It gives up at anything else, which the full reader then reads or explains.
 */
import { HUGE, isTiny } from '../../builder/problem.js';
import type { Draft } from '../draft.js';
import { HASH_SEED, hashByte, sameBytes } from '../name-table.js';
import { parseDecimal } from '../numbers.js';
import { rehashByte, type RowCheck } from './row-check.js';

const TAB = 9;
const LF = 10;
const BLANK = 32;
const APOSTROPHE = 39;
const STAR = 42;
const MINUS = 45;
const DOT = 46;
const ZERO = 48;

/** SCIP reads a longer line as two. */
const LONGEST_LINE = 1000;
const MARKER = /^'MARKER'[ \t]+'INT(ORG|END)'[ \t]*$/;

/** Where the section ends and how many lines it has, or nothing if it is not plain. */
export function skimColumns(
  text: Buffer,
  start: number,
  rows: RowCheck,
  draft: Draft,
): { end: number; lines: number } | undefined {
  let [column, columnStart, columnEnd, marked] = [-1, 0, 0, false];
  // Each line that starts before this has a line end, which stops every loop below.
  const lastLine = text.lastIndexOf(LF) + 1;
  for (let at = start, lines = 0; at < lastLine; at++, lines++) {
    const lineStart = at;
    if (text[at] === STAR) at = text.indexOf(LF, at);
    else if (text[at]! > BLANK) return rows.passes() ? { end: at, lines } : undefined;
    at = skipBlanks(text, at);
    if (text[at] !== LF) {
      const nameStart = at;
      while (text[at]! > BLANK) at++;
      const nameEnd = at;
      at = skipBlanks(text, at);
      if (text[at] === APOSTROPHE) {
        const marker = MARKER.exec(text.toString('latin1', at, (at = text.indexOf(LF, at))));
        if (!marker) return undefined;
        marked = marker[1] === 'ORG';
        columnEnd = columnStart;
      } else {
        if (!sameBytes(text, nameStart, nameEnd, columnStart, columnEnd)) {
          if (draft.variables.find(nameStart, nameEnd) >= 0) return undefined;
          column = draft.declare(nameStart, nameEnd, marked);
          columnStart = nameStart;
          columnEnd = nameEnd;
        }
        at = skimEntry(text, at, rows, column);
        if (at >= 0 && text[at] !== LF) at = skimEntry(text, at, rows, column);
        if (at < 0 || text[at] !== LF) return undefined;
      }
    }
    if (at - lineStart > LONGEST_LINE) return undefined;
  }
  return undefined;
}

function skipBlanks(text: Buffer, start: number): number {
  let at = start;
  while (text[at] === BLANK || text[at] === TAB) at++;
  return at;
}

/** Moves past a row, its coefficient and the blanks after them. Gives -1 if the coefficient is not an ordinary number. */
function skimEntry(text: Buffer, start: number, rows: RowCheck, column: number): number {
  let at = start;
  let one = HASH_SEED;
  let two = HASH_SEED;
  for (let byte = text[at]!; byte > BLANK; byte = text[++at]!) {
    one = hashByte(one, byte);
    two = rehashByte(two, byte);
  }
  rows.addEntry(one, two, column);

  const numberStart = (at = skipBlanks(text, at));
  const digitsStart = text[at] === MINUS ? ++at : at;
  while ((text[at]! - ZERO) >>> 0 <= 9) at++;
  const point = at;
  if (text[at] === DOT)
    do at++;
    while ((text[at]! - ZERO) >>> 0 <= 9);
  // Most numbers show that they are neither huge nor tiny without being converted.
  const leading = text[digitsStart] === ZERO && at > point + 1 ? text[point + 1] : ZERO + 1;
  if (text[at]! > BLANK || point === digitsStart || point - digitsStart > 19 || leading === ZERO) {
    while (text[at]! > BLANK) at++;
    const value = parseDecimal(text, numberStart, at);
    if (!(Math.abs(value) < HUGE) || isTiny(value)) return -1;
  }
  return skipBlanks(text, at);
}
