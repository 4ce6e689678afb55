import { OBJECTIVE } from '../../builder/problem.js';
import type { Draft } from '../draft.js';
import { quote } from '../findings.js';
import type { LpHeadings } from './headings.js';
import { LP_SOLVE, type LpScanner } from './scanner.js';

/** Reads sums of terms. Linear terms wait here, since a constraint may turn out to be an indicator's condition. */
export class LpExpressions {
  readonly variables: number[] = [];
  readonly coefficients: number[] = [];

  constructor(
    private readonly scanner: LpScanner,
    private readonly draft: Draft,
    private readonly headings: LpHeadings,
  ) {}

  /** Reads terms for as long as signs join them. */
  read(row: number): void {
    const { scanner, draft } = this;
    this.clear();
    for (let sign = scanner.takeSigns() || 1; sign !== 0; sign = scanner.takeSigns()) {
      if (scanner.take('[')) {
        this.readProducts(row, sign);
        continue;
      }
      const number = scanner.takeNumber();
      const value = draft.checkCoefficient(sign * (number ?? 1));
      if (number !== undefined && !scanner.take('*') && !this.variableFollows(row)) {
        if (row !== OBJECTIVE)
          throw draft.error(`the constant ${value} is on the left: move it to the right-hand side`);
        draft.problem.offset += value;
        continue;
      }
      this.variables.push(this.takeVariable());
      this.coefficients.push(value);
      if (scanner.take('*') || scanner.take('^')) throw draft.error('quadratic terms must stand between [ and ]');
    }
  }

  clear(): void {
    this.variables.length = this.coefficients.length = 0;
  }

  /** Takes a name, and declares its variable if it is new. */
  takeVariable(): number {
    const { scanner, draft } = this;
    const start = scanner.at;
    const end = scanner.nameEnd();
    if (end === start) throw scanner.expected('a variable');
    scanner.takeUpTo(end);
    const known = draft.variables.find(start, end);
    if (known >= 0) return known;
    const variable = draft.declare(start, end, false);
    if (!draft.escaped) this.checkName(draft.problem.names[variable]!);
    return variable;
  }

  /** The format allows much in a name, so other notations would pass for new variables. */
  private checkName(name: string): void {
    const { draft } = this;
    if (/^(?!inf|nan)\w+$/i.test(name)) return;
    if (name.endsWith(';')) throw draft.error(LP_SOLVE);
    if (/^(?:inf|infinity|nan)$/i.test(name))
      throw draft.error(`${quote(name)} can be neither a coefficient nor a name`);
    const bare = name.replace(/\[.*/, '');
    if (bare.split('(').length !== bare.split(')').length) {
      throw draft.error(`${quote(name)} is not a name, and the format has no parentheses: multiply them out`);
    }
    if (/^[(·×.]|[–—]|[²³]$|\/[\d.]+$/.test(name))
      draft.warn('formula', `${quote(name)} is read as one name, not a formula`);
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
      const value = draft.checkCoefficient((sign || 1) * (scanner.takeNumber() ?? 1));
      const one = this.takeVariable();
      const squared = scanner.take('^');
      if (squared && scanner.takeNumber() !== 2) throw draft.error('the only power in an LP file is 2');
      if (!squared && !scanner.take('*')) throw scanner.expected('^2, or * and a second variable');
      draft.problem.addProduct(row, one, squared ? one : this.takeVariable(), scale * value);
    }
    if (row === OBJECTIVE && !(scanner.take('/') && scanner.takeNumber() === 2)) {
      throw draft.error('the quadratic part of the objective must end with ] / 2');
    }
  }
}
