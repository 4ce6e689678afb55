import type { Draft } from '../draft.js';
import { quote } from '../findings.js';
import type { MpsLines } from './lines.js';
import type { MpsMatrix } from './matrix.js';

const WITH_VALUE = new Set(['LO', 'UP', 'FX', 'LI', 'UI', 'SC', 'SI']);
const WITHOUT_VALUE = new Set(['FR', 'MI', 'PL', 'BV']);
const MAKES_INTEGER = new Set(['LI', 'UI', 'SI', 'BV']);

const GUROBI_NOTE = '* Note: variable lower bounds are 0';
/** What Gurobi calls the objective and the set of bounds, also in the versions that write no note. */
const GUROBI_NAMES = ['\n N  OBJ\n', '\n SC BND1      '];

/** Reads BOUNDS, a line at a time. */
export class MpsBounds {
  /** Whether the section added a variable or made one integer, so that COLUMNS no longer tells the whole story. */
  changedColumns = false;
  /** Variables that COLUMNS lacks, by line. A later section may yet use them. */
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
      // Several fields of a free line can pass for one name in fixed layout.
      if (lines.word(field).includes(' ')) throw draft.error(`unknown column ${quote(lines.word(field))}`);
      column = draft.declare(lines.starts[field]!, lines.ends[field]!, false);
      this.undeclared.set(column, lines.line);
      this.changedColumns = true;
    }
    if (type === 'UP') return draft.setUpper(column, matrix.number(field + 1));
    if (MAKES_INTEGER.has(type) && !draft.problem.integer[column]) {
      draft.problem.integer[column] = this.changedColumns = true;
    }
    const value = WITH_VALUE.has(type) && field + 1 < lines.count ? matrix.number(field + 1) : Infinity;
    if (type === 'BV') draft.makeBinary(column);
    if (type === 'LO' || type === 'LI' || type === 'FX') draft.setLower(column, value);
    if (type === 'MI' || type === 'FR') draft.setLower(column, -Infinity);
    if (type === 'UI' || type === 'FX' || type === 'PL' || type === 'FR') draft.setUpper(column, value);
    if (type === 'SC' || type === 'SI') {
      if (value === 0 && draft.writer?.name !== 'lp_solve')
        throw draft.error(`an ${type} bound of 0 is infinite to some solvers: write 1e30, or use FX`);
      draft.setUpper(column, value || Infinity);
      draft.semiLines.set(column, lines.line);
    }
  }

  /** Applies the defaults, once every section is read. */
  finish(): void {
    const { problem, findings, writer, lowerLines, upperLines, semiLines } = this.draft;
    const isBounded = (column: number): boolean => Boolean(lowerLines[column] || upperLines[column]);
    for (const [column, line] of this.undeclared) this.draft.judgeUnused(column, line, 'column', isBounded);
    problem.integer.forEach((integer, column) => {
      if (!integer || isBounded(column)) return;
      if (writer?.omitsDefaultBounds) findings.revised = true;
      else problem.upper[column] = 1;
    });
    const open = [...semiLines].filter(([column]) => !lowerLines[column]);
    if (open.length > 0) this.settleSemicontinuous(open);
  }

  /** Without LO, a semi-continuous column starts at 1 for CPLEX and SCIP, and at 0 for Gurobi and lp_solve. */
  private settleSemicontinuous(columns: [column: number, line: number][]): void {
    const { problem, findings, writer } = this.draft;
    const { text } = this.lines;
    const stated = writer?.omitsDefaultBounds || writer?.name === 'Gurobi' || text.includes(GUROBI_NOTE);
    const lower = stated || GUROBI_NAMES.every((name) => text.includes(name)) ? 0 : 1;
    if (lower === 0) findings.revised = true;
    for (const [column, line] of columns) {
      problem.lower[column] = lower;
      if (stated) continue;
      const readings = 'which means 1 to CPLEX and SCIP and 0 to Gurobi and lp_solve';
      const name = this.draft.nameOf(column);
      findings.warn(
        'semi-continuous',
        line,
        `the semi-continuous ${name} has no LO bound, ${readings}; it gets ${lower}`,
      );
    }
  }

  /** The set's name may be left out, and some writers give a value where none is needed. */
  private columnField(type: string): 1 | 2 {
    const { lines, draft, matrix } = this;
    const needsValue = WITH_VALUE.has(type);
    if (!needsValue && !WITHOUT_VALUE.has(type)) throw draft.error(`unknown type of bound ${quote(lines.word(0))}`);
    matrix.dropComment(3);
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
