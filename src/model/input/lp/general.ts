import { OBJECTIVE } from '../../builder/problem.js';
import type { Draft } from '../draft.js';
import { parseNumber } from '../numbers.js';
import { kindOf, type General } from '../restate/general.js';
import type { LpNames } from './names.js';
import type { LpScanner } from './scanner.js';

/** Gurobi's names have at most 255 bytes. */
const LONGEST_WORD = 300;
const NUMBER = /^[-+]?(?:(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|inf(?:inity)?)(?=[\s,()]|$)/i;

/** Reads Gurobi's General Constraints and PWLObj, and CPLEX's Pwl, a statement at a time. */
export class LpGenerals {
  constructor(
    private readonly scanner: LpScanner,
    private readonly draft: Draft,
    private readonly names: LpNames,
  ) {}

  /** `name: r = MAX ( x , y , 3 )` and its kin. */
  readConstraint(): void {
    const { scanner, draft } = this;
    const { label, line, result } = this.takeResult();
    const word = scanner.takeMatch(/^\w+/)?.[0];
    if (!word) throw scanner.expected('a function such as MAX');
    const kind = kindOf(word, label, (cause) => draft.error(cause));
    const general: General = { kind, label, line, result, variables: [], numbers: [] };
    this.expect('(');
    if (kind === 'NORM') {
      general.numbers.push(this.number());
      this.expect(')', '(');
    }
    if (kind === 'POLY' || kind === 'POW') this.readPowers(general);
    else {
      do {
        const constant = this.takeNumber();
        if (constant === undefined) general.variables.push(this.operand());
        else general.numbers.push(constant);
      } while (scanner.take(','));
    }
    this.expect(')');
    if (kind === 'PWL') {
      this.expect(':');
      general.numbers = this.points();
    }
    draft.generals.push(general);
  }

  /** `x: (0, 1) (2, 5)`. */
  readCost(): void {
    const variables = [this.names.take(this.scanner.endBeforeColon())];
    const { line } = this.scanner;
    this.expect(':');
    this.draft.generals.push({
      kind: 'PWL',
      label: undefined,
      line,
      result: OBJECTIVE,
      variables,
      numbers: this.points(),
    });
  }

  /** `name: y = x 0.5 (0, 1) (2, 5) 2`, with the slopes before and after the points. */
  readCurve(): void {
    const start = this.takeResult();
    const variables = [this.names.take()];
    const [before, numbers, after] = [this.number(), this.points(), this.number()];
    this.draft.generals.push({ kind: 'PWL', ...start, variables, numbers, slopes: [before, after] });
  }

  private takeResult(): Pick<General, 'label' | 'line' | 'result'> {
    const label = this.scanner.takeLabel();
    const result = this.names.take();
    const { line } = this.scanner;
    this.expect('=');
    return { label, line, result };
  }

  /** `2 x ^ 3 - 1 x ^ 0`, or for POW only `x ^ 3`. */
  private readPowers({ kind, variables, numbers }: General): void {
    const { scanner } = this;
    for (let sign = scanner.takeSigns() || 1; sign !== 0; sign = scanner.takeSigns()) {
      const coefficient = sign * (scanner.takeNumber() ?? 1);
      if (kind === 'POLY' && /^[-+)](?:\s|$)/.test(scanner.peek(2))) {
        numbers.push(0, coefficient);
        continue;
      }
      const variable = this.operand();
      if (!variables.includes(variable)) variables.push(variable);
      numbers.push(scanner.take('^') ? this.number() : 1);
      if (kind === 'POLY' || coefficient !== 1) numbers.push(coefficient);
    }
  }

  private points(): number[] {
    const numbers: number[] = [];
    while (this.scanner.take('(')) {
      numbers.push(this.number());
      this.expect(',');
      numbers.push(this.number());
      this.expect(')');
    }
    return numbers;
  }

  /** Names may hold commas and parentheses, so one that is not known ends at the first that it did not open. */
  private operand(): number {
    const { scanner } = this;
    // A list without blanks is one long word, which must not be scanned to its end for each operand.
    const short = /\s/.test(scanner.peek(LONGEST_WORD));
    const end = short ? scanner.nameEnd() : scanner.text.length;
    if (short && this.draft.variables.find(scanner.at, end) >= 0) return this.names.take(end);
    let [at, depth] = [scanner.at, 0];
    for (; at < end; at++) {
      const character = String.fromCharCode(scanner.text[at]!);
      if (character <= ' ' ? !short : depth === 0 && ',)'.includes(character)) break;
      depth += Number('(['.includes(character)) - Number(')]'.includes(character));
    }
    return this.names.take(at);
  }

  private takeNumber(): number | undefined {
    const match = this.scanner.takeMatch(NUMBER);
    return match ? parseNumber(match[0]) : undefined;
  }

  private number(): number {
    const number = this.takeNumber();
    if (number === undefined) throw this.scanner.expected('a number');
    return number;
  }

  private expect(...symbols: string[]): void {
    for (const symbol of symbols) if (!this.scanner.take(symbol)) throw this.scanner.expected(`"${symbol}"`);
  }
}
