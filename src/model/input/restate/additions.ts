import { HUGE, toBound, type Indicator, type Problem } from '../../builder/problem.js';
import type { Findings } from '../findings.js';
import type { Labels } from '../solver-text.js';
import { Affine } from './affine.js';

export type Range = [lower: number, upper: number];

export function opposite({ variable, value }: Indicator): Indicator {
  return { variable, value: value === 1 ? 0 : 1 };
}

/** 1 while the condition holds, and otherwise 0. No condition always holds. */
export function truthOf(condition?: Indicator): Affine {
  if (!condition) return new Affine(1);
  return condition.value === 1 ? Affine.of(condition.variable) : new Affine(1).addTerm(condition.variable, -1);
}

/**
 * Adds the variables and rows that state a constraint which SCIP's readers lack. It uses indicators and never a big
 * number, so that nothing depends on bounds or tolerances. The user's variables must all be there, with their bounds.
 */
export class Additions {
  /** The constraint that is being restated. */
  private label: string | undefined;
  private line: number | null = null;

  /** `margin` stands in for a strict inequality between real numbers. */
  constructor(
    readonly problem: Problem,
    private readonly labels: Labels,
    private readonly findings: Findings,
    private readonly margin: number,
  ) {
    labels.added = { firstVariable: problem.names.length, firstRow: problem.rowNames.length };
  }

  begin(label: string | undefined, line: number | null): void {
    this.label = label;
    this.line = line;
  }

  error(cause: string): Error {
    return this.findings.error(this.line, cause);
  }

  variable([lower, upper]: Range, integer = false): number {
    // Zero is a safe stand-in for a bound that SCIP would take as infinite on the wrong side.
    return this.problem.addVariable(
      '',
      lower >= HUGE ? 0 : toBound(lower),
      upper <= -HUGE ? 0 : toBound(upper),
      integer,
    );
  }

  binary(): Indicator {
    return { variable: this.variable([0, 1], true), value: 1 };
  }

  /** Keeps the sum within the range while `when` holds. */
  row(sum: Affine, [lower, upper]: Range, when?: Indicator): void {
    const { problem } = this;
    if (sum.terms.size === 0 && lower <= sum.constant && sum.constant <= upper) return;
    if (sum.terms.size === 0 && when) return this.row(truthOf(when), [0, 0]);
    const absurd = [sum.constant, ...sum.terms.values()].find((value) => !(Math.abs(value) < HUGE));
    if (absurd !== undefined)
      throw this.error(`this constraint needs the number ${absurd}, which is too large for SCIP`);
    const row = problem.addRow(undefined, lower - sum.constant, upper - sum.constant);
    this.labels.rows[row] = this.label;
    for (const [variable, coefficient] of sum.terms) problem.entries.add(row, variable, coefficient);
    if (when) problem.indicators.set(row, when);
  }

  equal(one: Affine, other: Affine, when?: Indicator): void {
    this.row(one.minus(other), [0, 0], when);
  }

  /** Keeps the sum strictly outside the range while `when` holds. */
  outside(sum: Affine, [lower, upper]: Range, when?: Indicator): void {
    const [least, most] = this.range(sum);
    const sides: Range[] = [];
    if (least < lower) sides.push([-Infinity, -this.above(sum.times(-1), -lower)]);
    if (most > upper) sides.push([this.above(sum, upper), Infinity]);
    if (sides.length === 1) return this.row(sum, sides[0]!, when);
    const choices = sides.map((side) => {
      const choice = this.binary();
      this.row(sum, side, choice);
      return truthOf(choice);
    });
    this.equal(Affine.sum(choices), truthOf(when));
  }

  /** A new variable that can take the value of any of the sums. */
  oneOf(sums: Affine[]): Affine {
    const hull = sums
      .map((sum) => this.range(sum))
      .reduce((one, other) => [Math.min(one[0], other[0]), Math.max(one[1], other[1])]);
    return Affine.of(
      this.variable(
        hull,
        sums.every((sum) => this.isWhole(sum) && Number.isInteger(sum.constant)),
      ),
    );
  }

  /** A new variable that equals the largest of the sums. */
  maximum(sums: Affine[]): Affine {
    const result = this.oneOf(sums);
    const choices = sums.map((sum) => {
      const choice = this.binary();
      this.row(result.minus(sum), [0, Infinity]);
      this.row(result.minus(sum), [-Infinity, 0], choice);
      return truthOf(choice);
    });
    this.row(Affine.sum(choices), [1, 1]);
    return result;
  }

  minimum(sums: Affine[]): Affine {
    return this.maximum(sums.map((sum) => sum.times(-1))).times(-1);
  }

  /** The values that the bounds of its variables allow a sum. */
  range(sum: Affine): Range {
    const { lower, upper, semicontinuous } = this.problem;
    const range: Range = [sum.constant, sum.constant];
    for (const [variable, coefficient] of sum.terms) {
      const ends = [semicontinuous.has(variable) ? 0 : lower[variable]!, upper[variable]!];
      range[0] += coefficient * ends[coefficient > 0 ? 0 : 1]!;
      range[1] += coefficient * ends[coefficient > 0 ? 1 : 0]!;
    }
    return range;
  }

  /** Whether the terms, without the constant, always add up to a whole number. */
  private isWhole(sum: Affine): boolean {
    return [...sum.terms].every(([variable, factor]) => this.problem.integer[variable] && Number.isInteger(factor));
  }

  /** The least value of the sum that counts as greater than `limit`. */
  private above(sum: Affine, limit: number): number {
    // The allowance keeps a rounding error in the difference from passing for a gap.
    if (this.isWhole(sum)) return Math.floor(limit - sum.constant + 1e-9) + 1 + sum.constant;
    // SCIP's tolerance grows with the side of a row, and the margin must stay clear of it.
    const margin = Math.max(this.margin, 1e-5 * Math.abs(limit - sum.constant));
    const text = `a strict inequality between real numbers is taken to mean a difference of at least ${margin}`;
    this.findings.warn('strict', this.line, text);
    return limit + margin;
  }
}
