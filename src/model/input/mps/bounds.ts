import type { Draft } from '../draft.js';
import { quote } from '../findings.js';
import type { MpsLines } from './lines.js';
import type { MpsMatrix } from './matrix.js';

const DOLLAR = 36;
const WITH_VALUE = new Set(['LO', 'UP', 'FX', 'LI', 'UI', 'SC', 'SI']);
const WITHOUT_VALUE = new Set(['FR', 'MI', 'PL', 'BV']);
const MAKES_INTEGER = new Set(['LI', 'UI', 'SI', 'BV']);

/** Reads BOUNDS, a line at a time. */
export class MpsBounds {
  /** Whether the section added a variable or made one integer, so that COLUMNS no longer tells the whole story. */
  changedColumns = false;
  /** Variables that COLUMNS lacks, by line. One that no later section uses is a misspelling. */
  readonly undeclared = new Map<number, number>();

  constructor(
    private readonly lines: MpsLines,
    private readonly draft: Draft,
    private readonly matrix: MpsMatrix,
  ) {}

  read(): void {
    const { lines, draft, matrix } = this;
    const type = lines.type();
    const field = this.columnField(type);
    if (field === 2) matrix.checkSet('BOUNDS', 1);
    let column = matrix.findColumn(field);
    if (column < 0) {
      column = draft.declare(lines.starts[field]!, lines.ends[field]!, false);
      this.undeclared.set(column, lines.line);
      this.changedColumns = true;
    }
    if (MAKES_INTEGER.has(type) && !draft.problem.integer[column]) {
      draft.problem.integer[column] = this.changedColumns = true;
    }
    const value = WITH_VALUE.has(type) && field + 1 < lines.count ? matrix.number(field + 1) : Infinity;
    if (type === 'BV') draft.makeBinary(column);
    if (type === 'LO' || type === 'LI' || type === 'FX') draft.setLower(column, value);
    if (type === 'MI' || type === 'FR') draft.setLower(column, -Infinity);
    if (type === 'UP' || type === 'UI' || type === 'FX' || type === 'PL' || type === 'FR')
      draft.setUpper(column, value);
    if (type === 'SC' || type === 'SI') {
      if (value === 0) throw draft.error(`an ${type} bound of 0 is infinite to some solvers: write 1e30, or use FX`);
      draft.setUpper(column, value);
      draft.semiLines.set(column, lines.line);
    }
  }

  /** Applies the defaults, once every section is read. */
  finish(): void {
    const { problem, findings, lowerLines, upperLines, semiLines } = this.draft;
    for (const [column, line] of this.undeclared)
      throw findings.error(line, `unknown column ${this.draft.nameOf(column)}`);
    problem.integer.forEach((integer, column) => {
      if (integer && !lowerLines[column] && !upperLines[column]) problem.upper[column] = 1;
    });
    for (const [column, line] of semiLines) {
      if (lowerLines[column]) continue;
      problem.lower[column] = 1;
      const text = `the semi-continuous ${this.draft.nameOf(column)} has no LO bound, so it gets 1, as in CPLEX and SCIP`;
      findings.warn('semi-continuous', line, text);
    }
  }

  /** The set's name may be left out, and some writers give a value where none is needed. */
  private columnField(type: string): 1 | 2 {
    const { lines, draft, matrix } = this;
    const needsValue = WITH_VALUE.has(type);
    if (!needsValue && !WITHOUT_VALUE.has(type)) throw draft.error(`unknown type of bound ${quote(lines.word(0))}`);
    if (lines.count > 4 && lines.firstByte(4) === DOLLAR) lines.count = 4;
    if (lines.count === 4) return 2;
    if (lines.count === 2 && !needsValue) return 1;
    if (lines.count === 3) {
      if (matrix.findColumn(1) >= 0 && (needsValue || matrix.findColumn(2) < 0) && !Number.isNaN(lines.number(2))) {
        return 1;
      }
      if (!needsValue || type === 'SC' || type === 'SI') return 2;
    }
    throw draft.error(`expected ${type}, the name of the set, a known column${needsValue ? ' and a number' : ''}`);
  }
}
