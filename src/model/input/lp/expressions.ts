import { OBJECTIVE } from '../../builder/problem.js';
import type { Draft } from '../draft.js';
import { quote } from '../findings.js';
import type { LpHeadings } from './headings.js';
import type { LpNames } from './names.js';
import type { LpScanner } from './scanner.js';

const UNDERSCORE = 95;

/** Reads sums of terms. Linear terms wait here, since a constraint may turn out to be an indicator's condition. */
export class LpExpressions {
  readonly variables: number[] = [];
  readonly coefficients: number[] = [];
  /** How many sums were read, and for each variable the last that had it. */
  private sums = 0;
  private readonly lastSeen: number[] = [];
  private hasCosts: boolean | undefined;

  constructor(
    private readonly scanner: LpScanner,
    private readonly draft: Draft,
    private readonly headings: LpHeadings,
    private readonly names: LpNames,
  ) {}

  /** Reads terms for as long as signs join them. */
  read(row: number): void {
    const { scanner, draft } = this;
    this.clear();
    this.sums++;
    // SCIP does not merge the terms of a constraint before it writes them.
    const merged = draft.writer?.repeatsNames && (row === OBJECTIVE || draft.writer.name !== 'SCIP');
    for (let sign = scanner.takeSigns() || 1; sign !== 0; sign = scanner.takeSigns()) {
      if (scanner.takeOperator('[')) {
        this.readProducts(row, sign);
        continue;
      }
      const number = scanner.takeNumber();
      const value = draft.checkCoefficient(sign * (number ?? 1));
      if (number !== undefined && !scanner.takeOperator('*') && !this.variableFollows(row)) {
        if (row !== OBJECTIVE)
          throw draft.error(`the constant ${value} is on the left: move it to the right-hand side`);
        draft.problem.offset += value;
        continue;
      }
      if (row === OBJECTIVE && this.skipsCost()) continue;
      const start = scanner.at;
      this.variables.push(this.names.take());
      this.coefficients.push(value);
      if (merged) this.checkRepeats();
      if (scanner.take('*') || scanner.take('^')) {
        const word = quote(scanner.wordAt(start));
        throw draft.error(`quadratic terms must stand between [ and ], and a name cannot hold * or ^: see ${word}`);
      }
    }
  }

  clear(): void {
    this.variables.length = this.coefficients.length = 0;
  }

  /** Gurobi shows a piecewise-linear cost as `__pwl(x)`. The section PWLObj has the cost itself. */
  private skipsCost(): boolean {
    const { scanner } = this;
    if (scanner.next !== UNDERSCORE || scanner.peek(6) !== '__pwl(') return false;
    if (!(this.hasCosts ??= scanner.text.includes('PWLObj'))) return false;
    scanner.takeUpTo(scanner.nameEnd());
    return true;
  }

  private checkRepeats(): void {
    const { variables, lastSeen } = this;
    const variable = variables.at(-1)!;
    if (lastSeen[variable] === this.sums) this.draft.noteRepeat(variable);
    while (lastSeen.length <= variable) lastSeen.push(0);
    lastSeen[variable] = this.sums;
  }

  /** Where blanks end names, `x^2` is still a square unless a variable has that name. */
  private takeFactor(): number {
    const { scanner, draft } = this;
    const end = scanner.nameEnd();
    const squared = end - scanner.at > 2 && scanner.text.toString('latin1', end - 2, end) === '^2';
    return this.names.take(squared && draft.variables.find(scanner.at, end) < 0 ? end - 2 : end);
  }

  /** After a number in the objective, a word may also open the next section. */
  private variableFollows(row: number): boolean {
    const { scanner } = this;
    if (scanner.nameEnd() === scanner.at) return false;
    if (row !== OBJECTIVE) return true;
    const heading = this.headings.find();
    return !heading || !(scanner.startsLine || /\s/.test(heading.word));
  }

  private readProducts(row: number, outerSign: number): void {
    const { scanner, draft } = this;
    const scale = row === OBJECTIVE ? outerSign / 2 : outerSign;
    for (let first = true; !scanner.take(']'); first = false) {
      const sign = scanner.takeSigns();
      if (sign === 0 && !first) throw scanner.expected('+, - or ]');
      const number = scanner.takeNumber();
      const value = draft.checkCoefficient((sign || 1) * (number ?? 1));
      if (number !== undefined) scanner.takeOperator('*');
      const one = this.takeFactor();
      const squared = scanner.take('^');
      if (squared && scanner.takeNumber() !== 2) throw draft.error('the only power in an LP file is 2');
      if (!squared && !scanner.take('*') && scanner.nameEnd() === scanner.at) {
        throw scanner.expected('^2, or * and a second variable');
      }
      draft.problem.addProduct(row, one, squared ? one : this.names.take(), scale * value);
    }
    if (row === OBJECTIVE && !(scanner.take('/') && scanner.takeNumber() === 2)) {
      throw draft.error('the quadratic part of the objective must end with ] / 2');
    }
  }
}
