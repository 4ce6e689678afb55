import { OBJECTIVE, type Problem } from '../../builder/problem.js';
import { head } from '../decode.js';
import { Draft } from '../draft.js';
import { Findings, quote } from '../findings.js';
import { parseNumber } from '../numbers.js';
import type { Labels } from '../solver-text.js';
import { LpExpressions } from './expressions.js';
import { LpHeadings } from './headings.js';
import { END, LP_SOLVE, LpScanner, type Relation } from './scanner.js';

const SET_TYPE = /^s([12])[ \t]*::/i;
const MIRRORED = { '<': '>', '>': '<', '=': '=' } as const;

/** Reads CPLEX's LP format, with the variations of the common writers. */
export function readLp(text: Buffer, file: string): { problem: Problem; labels: Labels; warnings: string[] } {
  const findings = new Findings(file);
  const reader = new LpReader(text, findings);
  return { problem: reader.read(), labels: reader.draft.labels, warnings: findings.warnings };
}

class LpReader {
  private readonly scanner: LpScanner;
  readonly draft: Draft;
  private readonly headings: LpHeadings;
  private readonly expressions: LpExpressions;
  private readonly comments: string;
  private readonly binaries: number[] = [];

  constructor(text: Buffer, findings: Findings) {
    this.scanner = new LpScanner(text, findings);
    this.draft = new Draft(this.scanner, findings);
    this.headings = new LpHeadings(this.scanner, this.draft);
    this.expressions = new LpExpressions(this.scanner, this.draft, this.headings);
    this.comments = head(text);
  }

  read(): Problem {
    const { scanner, draft, headings } = this;
    if (/^\/[*/]/.test(scanner.peek(2))) throw draft.findings.error(scanner.nextLine, LP_SOLVE);
    if (!headings.take(true)) throw scanner.expected('Minimize or Maximize (no model in the file)');
    if (headings.section === 'minimize' || headings.section === 'maximize') this.readObjective();
    while (headings.section !== 'end') {
      if (headings.section === 'minimize' || headings.section === 'maximize') {
        throw draft.error('a model has one objective, and it comes first');
      }
      if (!headings.take()) this.readStatement();
    }
    if (scanner.next !== END) draft.findings.warn('after the end', scanner.nextLine, 'the text after End is ignored');
    this.applyWritersHabits();
    // Bounds may come after the list of binaries.
    for (const variable of this.binaries) draft.makeBinary(variable);
    return draft.finish();
  }

  private readObjective(): void {
    const { scanner, draft, headings, expressions } = this;
    const { problem } = draft;
    problem.sense = headings.section === 'maximize' ? -1 : 1;
    if (scanner.takeMatch(/^multi-objectives/i)) throw draft.error('SCIP cannot solve for several objectives');
    if (headings.take() || (scanner.takeLabel() && headings.take())) return;
    expressions.read(OBJECTIVE);
    expressions.variables.forEach((variable, k) => (problem.costs[variable]! += expressions.coefficients[k]!));
    if (!headings.take(true)) throw scanner.expected('+, - or Subject To');
  }

  private readStatement(): void {
    const { draft, scanner } = this;
    const { section } = this.headings;
    if (section === 'bounds') this.readBound();
    else if (section === 'generals') draft.problem.integer[this.takeListed()] = true;
    else if (section === 'binaries') this.binaries.push(this.takeListed());
    else if (section === 'semis') draft.semiLines.set(this.takeListed(), scanner.line);
    else if (section === 'sets') this.readSetPart();
    else {
      const row = this.readConstraint();
      if (section === 'lazy' || section === 'cut') draft.problem.deferred.set(row, section);
    }
  }

  private readConstraint(): number {
    const { scanner, draft } = this;
    const { variables, coefficients } = this.expressions;
    const row = draft.addRow(undefined, scanner.takeLabel(), -Infinity, Infinity);
    let sides = this.readComparison(row);
    if (scanner.take('->')) {
      if (variables.length !== 1 || coefficients[0] !== 1 || sides.lower !== sides.upper) {
        throw draft.error('the condition before -> must be a binary variable = 0 or = 1');
      }
      draft.addIndicator(row, variables[0]!, sides.lower);
      sides = this.readComparison(row);
    }
    draft.setSides(row, sides.lower, sides.upper);
    variables.forEach((variable, k) => draft.problem.entries.add(row, variable, coefficients[k]!));
    // Otherwise `x <= 2 y` would lend its y to the next constraint.
    if (!scanner.startsLine && scanner.next !== END && !this.headings.find(true) && !this.labelFollows()) {
      throw scanner.expected('the end of the constraint, whose right-hand side must be one number');
    }
    return row;
  }

  /** `terms <= 5`, or the range `1 <= terms <= 5`. */
  private readComparison(row: number): { lower: number; upper: number } {
    const { scanner, draft, expressions } = this;
    const sides = { lower: -Infinity, upper: Infinity };
    const apply = (relation: Relation, value: number): void => {
      if (relation !== '<') sides.lower = value;
      if (relation !== '>') sides.upper = value;
    };
    const left = this.takeLeftSide();
    if (left) apply(left.relation, left.value);
    const oneNumber = (): Error => draft.error('write the variables on the left and one number on the right');
    let relation = scanner.takeRelation();
    if (relation) expressions.clear();
    else if (left && scanner.startsLine) throw oneNumber();
    else {
      expressions.read(row);
      relation = scanner.takeRelation();
    }
    if (left && (left.relation === '=' || relation !== MIRRORED[left.relation])) throw oneNumber();
    if (!relation) throw scanner.expected('+, -, <=, >= or =');
    apply(relation, this.takeValue('a number as the right-hand side'));
    return sides;
  }

  /** Takes `5 <=`, and gives it as seen from the right: `>= 5`. */
  private takeLeftSide(): { relation: Relation; value: number } | undefined {
    const { scanner } = this;
    const mark = scanner.mark();
    const value = scanner.takeValue();
    const relation = value === undefined ? undefined : scanner.takeRelation();
    if (value !== undefined && relation) return { relation: MIRRORED[relation], value };
    scanner.reset(mark);
    return undefined;
  }

  private readBound(): void {
    const { scanner, draft } = this;
    const left = this.takeLeftSide();
    const count = draft.problem.names.length;
    const variable = this.expressions.takeVariable();
    if (variable === count)
      draft.warn('bounds only', `${draft.nameOf(variable)} has bounds but is used nowhere before`);
    const apply = (relation: Relation, value: number): void => {
      if (relation !== '<') draft.setLower(variable, value);
      if (relation !== '>') draft.setUpper(variable, value);
    };
    if (left) apply(left.relation, left.value);
    const relation = scanner.takeRelation();
    if (relation) {
      if (left && (relation === '=' || relation !== MIRRORED[left.relation])) {
        throw draft.error('the two comparisons of a bound must point the same way');
      }
      apply(relation, this.takeValue('a number as the bound'));
    } else if (!left) {
      if (!scanner.takeMatch(/^free(?![^\s\\])/i)) {
        throw draft.error(`expected <=, >=, = or free after ${draft.nameOf(variable)} in Bounds`);
      }
      apply('>', -Infinity);
      apply('<', Infinity);
    }
  }

  /** The start of a set, `name: S1 ::`, or one member, `x : 1`. */
  private readSetPart(): void {
    const { scanner, draft } = this;
    const mark = scanner.mark();
    const label = SET_TYPE.test(scanner.peek(32)) ? undefined : scanner.takeLabel();
    const type = scanner.takeMatch(SET_TYPE);
    if (type) return draft.startSet(type[1] === '1' ? 1 : 2, label);
    scanner.reset(mark);
    const variable = this.takeListed();
    if (!scanner.take(':')) throw scanner.expected('a colon and a weight');
    draft.addToSet(variable, this.takeValue('a weight'));
  }

  /** A new name in a list is most likely a misspelling, which would leave the true variable continuous. */
  private takeListed(): number {
    const { draft } = this;
    const count = draft.problem.names.length;
    const variable = this.expressions.takeVariable();
    if (variable === count && !this.comments.includes('File written by HiGHS')) {
      throw draft.error(`unknown variable ${quote(draft.problem.names[variable]!)}: nothing before this line uses it`);
    }
    return variable;
  }

  private takeValue(what: string): number {
    const value = this.scanner.takeValue();
    if (value === undefined) throw this.scanner.expected(what);
    return value;
  }

  private labelFollows(): boolean {
    const mark = this.scanner.mark();
    const follows = this.scanner.takeLabel() !== undefined;
    this.scanner.reset(mark);
    return follows;
  }

  private applyWritersHabits(): void {
    const { problem, lowerLines, upperLines } = this.draft;
    const { text } = this.scanner;
    // GLPK puts the objective's constant into a comment.
    const at = this.comments.startsWith('\\* Problem:') ? text.indexOf('\n\\* constant term = ') : -1;
    if (at >= 0) problem.offset += parseNumber(text.toString('latin1', at, at + 64).split(' ')[4] ?? '') || 0;
    // OR-Tools writes every finite lower bound, zero included, and leaves out an infinite one.
    if (!this.comments.includes('Generated by MPModelProtoExporter')) return;
    upperLines.forEach((line, variable) => {
      if (line && !lowerLines[variable]) this.draft.setLower(variable, -Infinity);
    });
  }
}
