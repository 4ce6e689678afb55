import { quote, type Findings } from '../findings.js';
import type { Range } from '../restate/additions.js';
import { NlExpressions, type Expression } from './expressions.js';
import type { NlHeader } from './header.js';
import { tokensOf, type NlTokens } from './tokens.js';

/** A suffix's kind says what it is attached to, and whether its values are real. */
const TARGET = 3;
const REAL = 4;

export type Pairs = [index: number, value: number][];

/** A constraint, the objective or a defined variable: linear terms plus an expression. */
export interface Body {
  terms: Pairs;
  expression?: Expression;
  line: number | null;
}

export interface Suffix {
  /** 0 for variables, 1 for constraints, 2 for objectives, 3 for the problem. */
  target: number;
  name: string;
  entries: Pairs;
  line: number | null;
  /** Its bytes in the file. */
  start: number;
  end: number;
}

/** Reads and checks everything after the header. Bodies and bounds are kept only if `keep` says so. */
export class NlSegments {
  maximize = false;
  readonly initialValues = new Map<number, number>();
  readonly suffixes: Suffix[] = [];
  readonly bodies = {
    C: new Map<number, Body>(),
    L: new Map<number, Body>(),
    O: new Map<number, Body>(),
    V: new Map<number, Body>(),
  };
  readonly bounds = { b: [] as Range[], r: [] as Range[] };
  /** Where the last segment ends. */
  readonly end: number;

  private readonly tokens: NlTokens;
  private readonly expressions: NlExpressions;
  private readonly counts = new Map<string, number>();
  private nonzeros = 0;

  constructor(
    bytes: Buffer,
    readonly header: NlHeader,
    findings: Findings,
    private readonly keep: boolean,
  ) {
    this.tokens = tokensOf(bytes, header, findings);
    this.expressions = new NlExpressions(this.tokens, header);
    while (!this.tokens.done) this.readSegment();
    this.end = this.tokens.at;
    if (!keep) this.checkWhole(findings);
  }

  get needsRestating(): boolean {
    return this.expressions.needsRestating || this.header.logicalConstraints > 0;
  }

  private readSegment(): void {
    const { tokens, header } = this;
    const { at, line } = tokens;
    const letter = tokens.letter();
    this.counts.set(letter, (this.counts.get(letter) ?? 0) + 1);
    switch (letter) {
      case 'C':
      case 'L':
      case 'O':
      case 'V':
        return this.readBody(letter, line);
      case 'J':
      case 'G': {
        const index = tokens.index(letter === 'J' ? header.constraints : header.objectives);
        const count = tokens.index(header.variables + 1);
        tokens.endLine();
        this.nonzeros += count;
        const body = this.keep ? this.body(letter === 'J' ? 'C' : 'O', index, line) : undefined;
        return this.readPairs(count, header.variables, body?.terms);
      }
      case 'b':
      case 'r':
        return this.readBounds(letter);
      case 'k':
      case 'K':
        for (let count = tokens.index(header.variables); tokens.endLine(), count > 0; count--) tokens.integer();
        return;
      case 'x':
      case 'd':
        return this.readGuesses(letter);
      case 'S':
        return this.readSuffix(at, line);
      default:
        throw tokens.error(`expected the start of a segment, not ${quote(letter)}`);
    }
  }

  private body(letter: keyof NlSegments['bodies'], index: number, line: number | null): Body {
    const bodies = this.bodies[letter];
    if (!bodies.has(index)) bodies.set(index, { terms: [], line });
    return bodies.get(index)!;
  }

  private readBody(letter: keyof NlSegments['bodies'], line: number | null): void {
    const { tokens, header, expressions } = this;
    const { constraints, logicalConstraints, objectives, variables, definedVariables } = header;
    const index = tokens.index(
      { C: constraints, L: logicalConstraints, O: objectives, V: variables + definedVariables }[letter],
    );
    const body = this.keep ? this.body(letter, index, line) : undefined;
    if (letter === 'O') this.maximize = tokens.integer() !== 0;
    const count = letter === 'V' ? tokens.index(variables + 1) : 0;
    if (letter === 'V') {
      if (index < variables || expressions.defined.has(index)) throw tokens.error(`variable ${index} is already there`);
      tokens.integer();
    }
    tokens.endLine();
    this.readPairs(count, variables, body?.terms);
    const expression = body ? (body.expression = expressions.read()) : expressions.skip();
    if (letter === 'V') expressions.defined.add(index);
    // SCIP has made this constraint linear by now, and cannot add to it.
    const isZero = expression.kind === 'number' && expression.value === 0;
    if (letter === 'C' && index >= header.nonlinearConstraints && !isZero) expressions.needsRestating = true;
  }

  private readPairs(count: number, limit: number, into: Pairs | undefined, real = true): void {
    const { tokens } = this;
    for (let k = 0; k < count; k++) {
      const index = tokens.index(limit);
      const value = real ? tokens.real() : tokens.integer();
      into?.push([index, value]);
      tokens.endLine();
    }
  }

  private readBounds(letter: 'b' | 'r'): void {
    const { tokens, header } = this;
    const count = letter === 'b' ? header.variables : header.constraints;
    tokens.endLine();
    for (let k = 0; k < count; k++) {
      const type = tokens.letter();
      if (type === '5') throw tokens.error(`constraint ${k} is a complementarity condition, which dscip cannot solve`);
      if (!'01234'.includes(type)) throw tokens.error(`expected the type of a bound, not ${quote(type)}`);
      const lower = '024'.includes(type) ? tokens.real() : -Infinity;
      const upper = type === '4' ? lower : '01'.includes(type) ? tokens.real() : Infinity;
      if (this.keep) this.bounds[letter][k] = [lower, upper];
      tokens.endLine();
    }
  }

  private readGuesses(letter: 'x' | 'd'): void {
    const limit = letter === 'x' ? this.header.variables : this.header.constraints;
    const count = this.tokens.index(limit + 1);
    const pairs: Pairs = [];
    this.tokens.endLine();
    this.readPairs(count, limit, letter === 'x' ? pairs : undefined);
    for (const [variable, value] of pairs) this.initialValues.set(variable, value);
  }

  private readSuffix(start: number, line: number | null): void {
    const { tokens, header } = this;
    const kind = tokens.index((TARGET | REAL) + 1);
    const target = kind & TARGET;
    const limit = [header.variables, header.constraints + header.logicalConstraints, header.objectives, 1][target]!;
    const [count, name] = [tokens.index(limit + 1), tokens.name()];
    const entries: Pairs = [];
    tokens.endLine();
    this.readPairs(count, limit, entries, (kind & REAL) !== 0);
    this.suffixes.push({ target, name, entries, line, start, end: tokens.at });
  }

  private checkWhole(findings: Findings): void {
    const { header, tokens } = this;
    const count = (letter: string): number => this.counts.get(letter) ?? 0;
    const lacksPart =
      count('b') === 0 ||
      (header.constraints > 0 && count('r') === 0) ||
      count('O') < header.objectives ||
      count('L') < header.logicalConstraints ||
      count('V') < header.definedVariables;
    const lacksTerms = this.nonzeros < header.nonzeros;
    // With logical constraints, AMPL counts more terms than it writes.
    if (lacksPart || (lacksTerms && header.logicalConstraints === 0)) {
      throw tokens.error('the file ends early: its header promises more');
    }
    if (lacksTerms && count('G') === 0) {
      findings.warn('no terms', null, 'the objective has no linear terms, so the file may be cut short');
    }
  }
}
