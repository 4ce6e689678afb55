import { OBJECTIVE } from '../../builder/problem.js';
import { Draft } from '../draft.js';
import { Findings, LineError } from '../findings.js';
import { parseNumber } from '../numbers.js';
import { writerOf, type Writer } from '../writers.js';
import { LpDeclarations } from './declarations.js';
import { LpExpressions } from './expressions.js';
import { LpGenerals } from './general.js';
import { LpHeadings } from './headings.js';
import { LpNames } from './names.js';
import { END, LP_SOLVE, LpScanner, MIRRORED, type Relation } from './scanner.js';

const ARROWS = ['->', '<->', '<-'] as const;

/**
 * Reads CPLEX's LP format, with the variations of the common writers. The writer decides whether an operator ends a
 * name, and the other reading gets its turn only where the first one fails.
 */
export function readLp(text: Buffer, file: string): Draft {
  const writer = writerOf(text, 'lp');
  const read = (spaced: Writer['names']): LpReader => new LpReader(text, new Findings(file), spaced).read();
  try {
    return read(writer?.names).draft;
  } catch (fault) {
    if (!(fault instanceof LineError) || (writer && !writer.names)) throw fault;
    let other: LpReader;
    try {
      other = read(writer ? undefined : 'any');
    } catch (error) {
      throw error instanceof LineError ? fault : error;
    }
    if (!writer && !other.names.vouchesForNames()) throw fault;
    if (writer) {
      const text = `the text up to here is not as ${writer.name} writes it, so operators end names throughout, as in CPLEX`;
      other.draft.findings.warn('edited', fault.line, text);
    }
    return other.draft;
  }
}

class LpReader {
  readonly draft: Draft;
  readonly names: LpNames;
  private readonly scanner: LpScanner;
  private readonly headings: LpHeadings;
  private readonly expressions: LpExpressions;
  private readonly declarations: LpDeclarations;
  private readonly generals: LpGenerals;

  constructor(text: Buffer, findings: Findings, spaced: Writer['names']) {
    this.scanner = new LpScanner(text, findings, spaced);
    this.draft = new Draft(this.scanner, findings, 'lp');
    this.names = new LpNames(this.scanner, this.draft);
    this.headings = new LpHeadings(this.scanner, this.draft);
    this.expressions = new LpExpressions(this.scanner, this.draft, this.headings, this.names);
    this.declarations = new LpDeclarations(this.scanner, this.draft, this.names);
    this.generals = new LpGenerals(this.scanner, this.draft, this.names);
  }

  read(): this {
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
    this.names.finish();
    this.declarations.finish();
    draft.finish();
    return this;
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
    const { section } = this.headings;
    switch (section) {
      case 'bounds':
        return this.declarations.readBound();
      case 'generals':
      case 'binaries':
      case 'semis':
      case 'semiIntegers':
        return this.declarations.readListed(section);
      case 'sets':
        return this.declarations.readSetPart();
      case 'functions':
        return this.generals.readConstraint();
      case 'costs':
        return this.generals.readCost();
      case 'curves':
        return this.generals.readCurve();
      default: {
        const row = this.readConstraint();
        if (section === 'lazy' || section === 'cut') this.draft.problem.deferred.set(row, section);
      }
    }
  }

  private readConstraint(): number {
    const { scanner, draft } = this;
    const { variables, coefficients } = this.expressions;
    const row = draft.addRow(undefined, scanner.takeLabel(), -Infinity, Infinity);
    let sides = this.readComparison(row);
    const arrow = ARROWS.find((symbol) => scanner.take(symbol));
    if (arrow) {
      if (variables.length !== 1 || coefficients[0] !== 1 || sides.lower !== sides.upper) {
        throw draft.error(`the condition before ${arrow} must be a binary variable = 0 or = 1`);
      }
      draft.addIndicator(row, variables[0]!, sides.lower, arrow);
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
    const left = scanner.takeLeftSide();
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
    apply(relation, scanner.expectValue('a number as the right-hand side'));
    return sides;
  }

  private labelFollows(): boolean {
    const mark = this.scanner.mark();
    const follows = this.scanner.takeLabel() !== undefined;
    this.scanner.reset(mark);
    return follows;
  }

  private applyWritersHabits(): void {
    const { problem, writer, lowerLines, upperLines } = this.draft;
    const { text } = this.scanner;
    // GLPK puts the objective's constant into a comment.
    const at = text.toString('latin1', 0, 11) === '\\* Problem:' ? text.indexOf('\n\\* constant term = ') : -1;
    if (at >= 0) problem.offset += parseNumber(text.toString('latin1', at, at + 64).split(' ')[4] ?? '') || 0;
    if (!writer?.omitsInfiniteLower) return;
    upperLines.forEach((line, variable) => {
      if (line && !lowerLines[variable]) this.draft.setLower(variable, -Infinity);
    });
  }
}
