import { ESCAPES_COMMENT, unescapeName } from '../builder/names.js';
import { HUGE, isTiny, Problem, sosFault, toBound, type Sos } from '../builder/problem.js';
import { head } from './decode.js';
import { quote, type Findings } from './findings.js';
import { NameTable } from './name-table.js';
import { logicalVariables, restate, type Converse, type General } from './restate/general.js';
import type { Labels } from './solver-text.js';
import { writerOf, type Writer } from './writers.js';

export type Arrow = '->' | '<-' | '<->';

/** Where a reader is in its file. */
export interface Cursor {
  readonly text: Buffer;
  readonly line: number;
}

export function tinyCoefficient(value: number): string {
  return `SCIP takes the coefficient ${value} as zero; rescale the model if it matters`;
}

/** A problem while it is being read, with the rules that LP and MPS share. */
export class Draft {
  readonly problem = new Problem();
  readonly labels: Labels = { rows: [], sets: [] };
  readonly variables: NameTable;
  /** Whether dscip wrote the file, with escapes in its names. */
  readonly escaped: boolean;
  /** For each variable, the line that gave its lower or upper bound, or 0. */
  readonly lowerLines: number[] = [];
  readonly upperLines: number[] = [];
  /** The semi-continuous variables, each with the line that says so. */
  readonly semiLines = new Map<number, number>();
  readonly writer: Writer | undefined;
  readonly generals: General[] = [];
  private readonly converses: Converse[] = [];
  private foldedNames: Map<string, number> | undefined;
  private readonly indicatorLines = new Map<number, number>();
  private readonly setLines: number[] = [];

  constructor(
    private readonly cursor: Cursor,
    readonly findings: Findings,
    private readonly format: 'lp' | 'mps',
  ) {
    this.writer = writerOf(cursor.text, format);
    this.variables = new NameTable(cursor.text);
    this.escaped = head(cursor.text).includes(ESCAPES_COMMENT);
  }

  error(cause: string): Error {
    return this.findings.error(this.cursor.line, cause);
  }

  warn(kind: string, text: string): void {
    this.findings.warn(kind, this.cursor.line, text);
  }

  nameOf(variable: number): string {
    return quote(this.problem.names[variable]!);
  }

  declare(start: number, end: number, integer: boolean): number {
    this.variables.add(start, end);
    this.lowerLines.push(0);
    this.upperLines.push(0);
    return this.problem.addVariable(this.cursor.text.toString('utf8', start, end), 0, Infinity, integer);
  }

  /** `name` is what SCIP is to call the row, and `label` what the user does. */
  addRow(name: string | undefined, label: string | undefined, lower: number, upper: number): number {
    this.labels.rows.push(label && this.unescaped(label));
    return this.problem.addRow(name, lower, upper);
  }

  checkCoefficient(value: number): number {
    if (Math.abs(value) >= HUGE)
      throw this.error(`the coefficient ${value} is too large: SCIP takes 1e20 and more as infinite`);
    if (isTiny(value)) this.warn('tiny', tinyCoefficient(value));
    return value;
  }

  setLower(variable: number, value: number): void {
    if (value >= HUGE) throw this.error(`the lower bound of ${this.nameOf(variable)} is infinity`);
    this.setBound('lower', this.lowerLines, variable, toBound(value));
  }

  setUpper(variable: number, value: number): void {
    if (value <= -HUGE) throw this.error(`the upper bound of ${this.nameOf(variable)} is minus infinity`);
    this.setBound('upper', this.upperLines, variable, toBound(value));
  }

  /** Keeps bounds that are tighter than 0 and 1. */
  makeBinary(variable: number): void {
    const { lower, upper, integer } = this.problem;
    if (Number.isFinite(upper[variable]) && upper[variable]! > 1) {
      this.warn('binary', `${this.nameOf(variable)} is binary, so its upper bound ${upper[variable]} becomes 1`);
    }
    integer[variable] = true;
    lower[variable] = Math.max(lower[variable]!, 0);
    upper[variable] = Math.min(upper[variable]!, 1);
    this.lowerLines[variable] ||= this.cursor.line;
    this.upperLines[variable] ||= this.cursor.line;
  }

  setSides(row: number, lower: number, upper: number): void {
    if (!(lower < HUGE && upper > -HUGE && lower <= upper)) {
      throw this.error(`no value lies between ${lower} and ${upper}, the two sides of this constraint`);
    }
    this.problem.rowLower[row] = toBound(lower);
    this.problem.rowUpper[row] = toBound(upper);
  }

  /** The arrow points from the indicator to the row, as in LP files. */
  addIndicator(row: number, variable: number, value: number, arrow: Arrow): void {
    if (value !== 0 && value !== 1) throw this.error(`an indicator's value must be 0 or 1, not ${value}`);
    if (this.indicatorLines.has(row)) throw this.error('this row already has an indicator');
    this.problem.indicators.set(row, { variable, value });
    const { line } = this.cursor;
    this.indicatorLines.set(row, line);
    if (arrow !== '->') this.converses.push({ row, indicator: { variable, value }, both: arrow === '<->', line });
  }

  startSet(type: Sos['type'], label: string | undefined): void {
    this.labels.sets.push(label && this.unescaped(label));
    this.problem.sets.push({ type, variables: [], weights: [] });
    this.setLines.push(this.cursor.line);
  }

  addToSet(variable: number, weight: number): void {
    const set = this.problem.sets.at(-1);
    if (!set) throw this.error('a set must start with its type, S1 or S2');
    if (!Number.isFinite(weight)) throw this.error(`the weight of ${this.nameOf(variable)} is not finite`);
    set.variables.push(variable);
    set.weights.push(weight);
  }

  /** The variable is mentioned again where its writer mentions each just once. */
  noteRepeat(variable: number): void {
    if (!this.writer?.repeatsNames) return;
    const fact = `${this.nameOf(variable)} appears a second time, which ${this.writer.name} writes only for two variables of one name`;
    throw this.error(`${fact}: give them different names, or merge the two places if they mean one variable`);
  }

  /**
   * Judges a variable that is declared and used nowhere. Tools write those. From a person it may be a misspelling, which
   * would leave the true variable without its declaration.
   */
  judgeUnused(variable: number, line: number, role: string, isDeclared: (twin: number) => boolean): void {
    if (this.writer) return;
    const { names } = this.problem;
    this.foldedNames ??= new Map(names.map((name, k) => [name.toLowerCase(), k] as const).reverse());
    const twin = misspellings(names[variable]!.toLowerCase())
      .map((name) => this.foldedNames!.get(name) ?? variable)
      .find((other) => other < variable && !isDeclared(other));
    if (twin !== undefined) {
      throw this.findings.error(
        line,
        `unknown ${role} ${this.nameOf(variable)}: is it meant to be ${this.nameOf(twin)}?`,
      );
    }
    this.findings.warn('unused', line, `${this.nameOf(variable)} is declared but used nowhere before: is it misspelt?`);
  }

  /** Whether `finish` adds variables or rows. */
  get needsRestating(): boolean {
    return this.generals.length + this.converses.length > 0;
  }

  /** Settles what needs the whole file. */
  finish(): Problem {
    const { problem, findings } = this;
    if (problem.names.length === 0) throw findings.error(null, 'no model in the file: no variables');
    for (const variable of logicalVariables(this.generals)) this.makeBinary(variable);
    this.settleBounds();
    this.checkCount();
    for (const [row, { variable }] of problem.indicators) {
      const line = this.indicatorLines.get(row)!;
      if (!problem.isBinary(variable))
        throw findings.error(line, `the indicator ${this.nameOf(variable)} is not binary`);
      if (problem.products.has(row)) throw findings.error(line, 'a constraint with an indicator must be linear');
    }
    problem.sets.forEach((set, k) => {
      const fault = sosFault(set);
      if (fault) throw findings.error(this.setLines[k]!, fault);
    });
    if (this.escaped) {
      problem.names.forEach((name, variable) => (problem.names[variable] = unescapeName(name)));
      if (new Set(problem.names).size < problem.names.length) throw findings.error(null, 'a name is spelt in two ways');
    }
    if (this.needsRestating) restate(this, this.generals, this.converses);
    return problem;
  }

  private unescaped(name: string): string {
    return this.escaped ? unescapeName(name) : name;
  }

  private setBound(side: 'lower' | 'upper', lines: number[], variable: number, value: number): void {
    const bounds = this.problem[side];
    if (lines[variable]) this.noteRepeat(variable);
    if (lines[variable] && bounds[variable] !== value && Number.isFinite(bounds[variable])) {
      this.warn(
        'bound twice',
        `this ${side} bound of ${this.nameOf(variable)} replaces that of line ${lines[variable]}`,
      );
    }
    bounds[variable] = value;
    lines[variable] = this.cursor.line;
  }

  /** SCIP says how many columns it wrote into an MPS file, though it leaves out those that it made for indicators. */
  private checkCount(): void {
    const { names, indicators } = this.problem;
    const stated = Number(/^\* +Variables +: (\d+) \(/m.exec(head(this.cursor.text))?.[1]);
    if (indicators.size > 0 || !(names.length < stated)) return;
    const text = `the heading counts ${stated} variables and the file has ${names.length}, so two may have one name`;
    this.findings.warn('count', null, text);
  }

  /** Solvers agree that a lone negative upper bound leaves the lower bound at 0 in LP, and removes it in MPS. */
  private settleNegativeUpper(variable: number): void {
    const lower = this.writer?.lowerBelowNegative ?? (this.format === 'lp' ? 0 : -Infinity);
    this.problem.lower[variable] = lower;
    if (lower === 0) this.findings.revised = true;
    const outcome =
      lower === 0
        ? 'so that stays 0 and the model is infeasible; if minus infinity is meant, write it'
        : 'so it gets minus infinity; if 0 is meant, write it';
    const text = `${this.nameOf(variable)} has a negative upper bound and no lower bound, ${outcome}`;
    this.findings.warn('negative upper', this.upperLines[variable]!, text);
  }

  private settleBounds(): void {
    const { lower, upper, semicontinuous } = this.problem;
    upper.forEach((bound, variable) => {
      if (bound < 0 && !this.lowerLines[variable]) this.settleNegativeUpper(variable);
    });
    for (const [variable, line] of this.semiLines) {
      if (upper[variable]! < 0) {
        throw this.findings.error(line, `the semi-continuous variable ${this.nameOf(variable)} has negative bounds`);
      }
      // Otherwise zero is within the bounds anyway.
      if (lower[variable]! > 0) semicontinuous.add(variable);
    }
  }
}

/** The name itself, and the name with any two neighbouring letters swapped. */
function misspellings(name: string): string[] {
  const swaps = [...name.slice(0, 255).matchAll(/(?=([a-z])([a-z]))/g)];
  return [
    name,
    ...swaps.map(({ index, 1: one, 2: two }) => `${name.slice(0, index)}${two}${one}${name.slice(index + 2)}`),
  ];
}
