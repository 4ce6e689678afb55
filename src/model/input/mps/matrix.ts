import { OBJECTIVE } from '../../builder/problem.js';
import type { Draft } from '../draft.js';
import { quote } from '../findings.js';
import { NameTable, sameBytes } from '../name-table.js';
import { notANumber } from '../numbers.js';
import type { MpsLines } from './lines.js';
import { RowCheck } from './row-check.js';
import { skimColumns } from './skim.js';

const DOLLAR = 36;
const STAR = 42;
const APOSTROPHE = 39;
/** An N row that is not the objective. It constrains nothing. */
const FREE_ROW = -2;
/** Where the second name of a line starts in fixed layout. */
const SECOND_NAME_COLUMN = 14;

/** Reads ROWS, COLUMNS, RHS and RANGES, a line at a time, and finds rows and columns for the other sections. */
export class MpsMatrix {
  /** The name that OBJNAME gave. Otherwise the first N row is the objective. */
  wantedObjective: string | undefined;
  /** The sign that turns the objective's right-hand side into its constant. */
  offsetSign = -1;

  private readonly rowTable: NameTable;
  private readonly rowsByName: number[] = [];
  private readonly types: string[] = [];
  private readonly sides: (number | undefined)[] = [];
  private readonly ranges: (number | undefined)[] = [];
  /** For each row, shifted past the objective, the last column that had an entry in it. */
  private readonly lastColumns = [-1];
  private readonly setNames = new Map<string, { start: number; end: number }>();
  private column = -1;
  private columnStart = 0;
  private columnEnd = 0;
  private marked = false;
  private hasOffset = false;

  constructor(
    private readonly lines: MpsLines,
    private readonly draft: Draft,
  ) {
    this.rowTable = new NameTable(lines.text);
  }

  readRow(deferred?: 'lazy' | 'cut'): void {
    const { lines, draft } = this;
    const { problem } = draft;
    const type = lines.type();
    if (lines.count > 2 && lines.firstByte(2) === DOLLAR) lines.count = 2;
    if (type === 'N' && lines.count === 6) throw draft.error('SCIP cannot solve for several objectives');
    if (lines.count !== 2 || !/^[NLGE]$/.test(type)) throw draft.error('expected N, L, G or E and the name of a row');
    const name = lines.word(1);
    if (this.findRow(1) !== undefined) throw draft.error(`there is already a row named ${quote(name)}`);
    this.rowTable.add(lines.starts[1]!, lines.ends[1]!);
    if (type !== 'N') {
      const row = draft.addRow(name, name, type === 'L' ? -Infinity : 0, type === 'G' ? Infinity : 0);
      if (deferred) problem.deferred.set(row, deferred);
      this.rowsByName.push(row);
      this.types.push(type);
      this.sides.push(undefined);
      this.ranges.push(undefined);
      this.lastColumns.push(-1);
    } else if (problem.objectiveName === undefined && name === (this.wantedObjective ?? name)) {
      problem.objectiveName = name;
      this.rowsByName.push(OBJECTIVE);
    } else {
      if (this.wantedObjective === undefined) {
        draft.warn('free row', `only the first N row is the objective, so ${quote(name)} is left out`);
      }
      this.rowsByName.push(FREE_ROW);
    }
  }

  /** Moves past COLUMNS without keeping its entries, and gives its lines, if SCIP can read them as they stand. */
  skim(): Buffer | undefined {
    const { lines, rowTable } = this;
    const rows = new RowCheck(this.rowsByName.length);
    this.rowsByName.forEach((row, k) => {
      if (row !== FREE_ROW) rows.addRow(lines.text, rowTable.starts[k]!, rowTable.ends[k]!);
    });
    const start = lines.at;
    const skimmed = skimColumns(lines.text, start, rows, this.draft);
    if (!skimmed) return undefined;
    lines.at = skimmed.end;
    lines.line += skimmed.lines;
    return lines.text.subarray(start, skimmed.end);
  }

  readColumn(fixed: boolean): void {
    const { lines, draft } = this;
    this.dropComment(2);
    if (lines.count >= 3 && lines.firstByte(lines.count - 1) === APOSTROPHE && this.readMarker()) return;
    // In fixed layout a blank name continues the column.
    const first = fixed && lines.indent >= SECOND_NAME_COLUMN && this.column >= 0 ? 0 : 1;
    if (lines.count !== first + 2 && lines.count !== first + 4) {
      throw draft.error('expected a column, then one or two pairs of a row and a number');
    }
    if (first === 1) this.enterColumn();
    for (let field = first; field < lines.count; field += 2) {
      const row = this.row(field);
      const value = draft.checkCoefficient(this.number(field + 1));
      if (row === FREE_ROW) continue;
      if (this.lastColumns[row + 1] === this.column) {
        throw draft.error(`column ${draft.nameOf(this.column)} has two entries in row ${quote(lines.word(field))}`);
      }
      this.lastColumns[row + 1] = this.column;
      if (row === OBJECTIVE) draft.problem.costs[this.column] = value;
      else draft.problem.entries.add(row, this.column, value);
    }
  }

  readSides(section: 'RHS' | 'RANGES'): void {
    const { lines, draft } = this;
    this.dropComment(2);
    if (lines.count < 2 || lines.count > 5) throw draft.error('expected a name, then one or two rows with numbers');
    const first = lines.count % 2;
    if (first === 1) this.checkSet(section, 0);
    const values = section === 'RHS' ? this.sides : this.ranges;
    for (let field = first; field < lines.count; field += 2) {
      const row = this.row(field);
      const value = this.number(field + 1);
      if (row === FREE_ROW) continue;
      if (row === OBJECTIVE && section === 'RANGES') throw draft.error('the objective cannot have a range');
      if (row === OBJECTIVE ? this.hasOffset : values[row] !== undefined) {
        throw draft.error(`row ${quote(lines.word(field))} appears twice in ${section}`);
      }
      if (row === OBJECTIVE) {
        draft.problem.offset = this.offsetSign * draft.checkCoefficient(value);
        this.hasOffset = true;
      } else {
        values[row] = value;
        this.applySides(row);
      }
    }
  }

  /** Some solvers use only the first of several sets and others merge them, so a second set is refused. */
  checkSet(section: string, field: number): void {
    const { text, starts, ends } = this.lines;
    const known = this.setNames.get(section);
    if (!known) this.setNames.set(section, { start: starts[field]!, end: ends[field]! });
    else if (!sameBytes(text, known.start, known.end, starts[field]!, ends[field]!)) {
      const names = `${quote(text.toString('utf8', known.start, known.end))} and ${quote(this.lines.word(field))}`;
      throw this.draft.error(`${section} has two sets, ${names}: keep one, or give them one name`);
    }
  }

  /** A row's index, OBJECTIVE, or less for a free row. */
  row(field: number): number {
    const row = this.findRow(field);
    if (row === undefined) throw this.draft.error(`unknown row ${quote(this.lines.word(field))}`);
    return row;
  }

  findColumn(field: number): number {
    return this.draft.variables.find(this.lines.starts[field]!, this.lines.ends[field]!);
  }

  number(field: number): number {
    const value = this.lines.number(field);
    if (Number.isNaN(value)) throw this.draft.error(notANumber(this.lines.word(field)));
    return value;
  }

  /** A dollar at the start of a field opens a comment, unless a row or a column has that name. */
  dropComment(from: number): void {
    const { lines } = this;
    for (let field = from; field < lines.count; field++) {
      if (lines.firstByte(field) === DOLLAR && !this.isName(field)) lines.count = field;
    }
  }

  /** Whether the line is a comment that starts with a lone star or dollar, and not data about something of that name. */
  isComment(): boolean {
    const { lines } = this;
    const first = lines.firstByte(0);
    if ((first !== STAR && first !== DOLLAR) || lines.ends[0]! - lines.starts[0]! > 1) return false;
    const isData = this.isName(0) || (lines.count > 2 && this.isName(1) && !Number.isNaN(lines.number(2)));
    if (isData && first === STAR) this.draft.findings.revised = true;
    return !isData;
  }

  private isName(field: number): boolean {
    return this.findRow(field) !== undefined || this.findColumn(field) >= 0;
  }

  private findRow(field: number): number | undefined {
    const index = this.rowTable.find(this.lines.starts[field]!, this.lines.ends[field]!);
    return index < 0 ? undefined : this.rowsByName[index];
  }

  private readMarker(): boolean {
    const { lines } = this;
    if (lines.word(lines.count - 2) !== "'MARKER'") return false;
    const marker = lines.word(lines.count - 1);
    if (marker !== "'INTORG'" && marker !== "'INTEND'") throw this.draft.error(`unknown marker ${quote(marker)}`);
    this.marked = marker === "'INTORG'";
    // A column of the same name after the marker is another one.
    this.columnEnd = this.columnStart;
    return true;
  }

  private enterColumn(): void {
    const { lines, draft } = this;
    const start = lines.starts[0]!;
    const end = lines.ends[0]!;
    if (sameBytes(lines.text, start, end, this.columnStart, this.columnEnd)) return;
    if (this.findColumn(0) >= 0) {
      throw draft.error(`column ${quote(lines.word(0))} came earlier: names must differ, and entries stay together`);
    }
    this.column = draft.declare(start, end, this.marked);
    this.columnStart = start;
    this.columnEnd = end;
  }

  private applySides(row: number): void {
    const side = this.sides[row] ?? 0;
    const type = this.types[row];
    const range = this.ranges[row] ?? (type === 'E' ? 0 : Infinity);
    const width = Math.abs(range);
    const upwards = type === 'G' || (type === 'E' && range > 0);
    if (upwards) this.draft.setSides(row, side, width === Infinity ? Infinity : side + width);
    else this.draft.setSides(row, width === Infinity ? -Infinity : side - width, side);
  }
}
