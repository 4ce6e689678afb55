import { opposite, truthOf, type Additions } from '../restate/additions.js';
import { Affine } from '../restate/affine.js';
import { piecewise, type Curve } from '../restate/piecewise.js';
import type { Expression } from './expressions.js';
import { NlLogic } from './logic.js';
import type { Body } from './segments.js';
import type { CipModel, Formula } from './write-cip.js';

const FUNCTIONS = { abs: Math.abs, sin: Math.sin, cos: Math.cos, exp: Math.exp, log: Math.log };
/** Defined variables may be defined by others, and each step is a recursion. */
const DEEPEST = 1000;

function linear(affine: Affine): Formula {
  return { affine, curves: [] };
}

function constantOf({ affine, curves }: Formula): number | undefined {
  return affine.terms.size + curves.length === 0 ? affine.constant : undefined;
}

function combine(parts: Formula[], factorOf: (place: number) => number): Formula {
  const sum = linear(new Affine());
  parts.forEach(({ affine, curves }, place) => {
    sum.affine.add(affine, factorOf(place));
    for (const [factor, text] of curves) sum.curves.push([factor * factorOf(place), text]);
  });
  return sum;
}

function curve(text: string): Formula {
  return { affine: new Affine(), curves: [[1, text]] };
}

/** Turns numeric expressions into formulas that SCIP has, with added variables for what it lacks. */
export class NlArithmetic {
  readonly logic: NlLogic;
  private readonly values = new Map<Expression, Affine>();
  private readonly definedValues = new Map<number, Affine>();
  /** Above 0 within logic and branches, where an expression may be one that a solution never evaluates. */
  private conditional = 0;
  private depth = 0;

  constructor(
    private readonly model: CipModel,
    private readonly additions: Additions,
    private readonly defined: Map<number, Body>,
    private readonly variableCount: number,
  ) {
    this.logic = new NlLogic(additions, (expression) => this.conditionalValue(expression));
  }

  bodyOf({ terms, expression }: Body): Formula {
    const formula = combine(expression ? [this.formulaOf(expression)] : [], () => 1);
    for (const [variable, coefficient] of terms) formula.affine.addTerm(variable, coefficient);
    return formula;
  }

  private formulaOf(expression: Expression): Formula {
    if (++this.depth > DEEPEST) throw this.additions.error('this expression is nested too deep');
    const formula = this.smooth(expression) ?? linear(this.restated(expression));
    this.depth--;
    return formula;
  }

  /** The operators that SCIP has. */
  private smooth({ kind, value, operands }: Expression): Formula | undefined {
    const part = (place: number): Formula => this.formulaOf(operands[place]!);
    switch (kind) {
      case 'number':
        return linear(new Affine(value));
      case 'variable':
        return linear(value < this.variableCount ? Affine.of(value) : this.definedValue(value));
      case '+':
      case 'sum':
      case '-':
        return combine(
          operands.map((_, place) => part(place)),
          (place) => (kind === '-' && place === 1 ? -1 : 1),
        );
      case 'negate':
        return combine([part(0)], () => -1);
      case '*':
        return this.product(part(0), part(1));
      case '/':
        return this.product(part(0), this.power(part(1), linear(new Affine(-1))));
      case '^':
      case 'to a constant':
      case 'constant to':
        return this.power(part(0), part(1));
      case 'square':
      case 'sqrt':
        return this.power(part(0), linear(new Affine(kind === 'square' ? 2 : 0.5)));
      case 'log10':
        return combine([this.call('log', part(0))], () => Math.LOG10E);
      case 'abs':
        return this.conditional > 0 ? undefined : this.call(kind, part(0));
      case 'sin':
      case 'cos':
      case 'exp':
      case 'log':
        return this.call(kind, part(0));
      default:
        return undefined;
    }
  }

  private restated({ kind, operands }: Expression): Affine {
    const { additions, logic } = this;
    const values = (): Affine[] => operands.map((operand) => this.affineOf(this.formulaOf(operand)));
    const count = (conditions: Expression[]): Affine => Affine.sum(conditions.map((one) => truthOf(logic.truth(one))));
    switch (kind) {
      case 'abs':
        return additions.maximum(values().flatMap((value) => [value, value.times(-1)]));
      case 'max':
        return additions.maximum(values());
      case 'min':
        return additions.minimum(values());
      case 'less':
        return additions.maximum([values().reduce((left, right) => left.minus(right)), new Affine()]);
      case 'count':
        return count(operands);
      case 'numberof':
        return count(operands.slice(1).map((one) => ({ kind: '=', value: 2, operands: [operands[0]!, one] })));
      case 'if':
        return this.choice(operands[0]!, this.conditionalValue(operands[1]!), this.conditionalValue(operands[2]!));
      case 'piecewise':
        return piecewise(
          additions,
          this.affineOf(this.formulaOf(operands.at(-1)!)),
          this.curveOf(operands.slice(0, -1)),
        );
      default:
        throw additions.error(`expected a number, not the result of ${kind}`);
    }
  }

  private choice(condition: Expression, yes: Affine, no: Affine): Affine {
    const { additions } = this;
    const truth = this.logic.truth(condition);
    const step = yes.minus(no);
    if (step.terms.size === 0) return truthOf(truth).times(step.constant).add(no);
    const result = additions.oneOf([yes, no]);
    additions.equal(result, yes, truth);
    additions.equal(result, no, opposite(truth));
    return result;
  }

  /** AMPL gives slopes with a breakpoint between each two, of a function that is 0 at 0. */
  private curveOf(operands: Expression[]): Curve {
    if (operands.some(({ kind }) => kind !== 'number'))
      throw this.additions.error('slopes and breakpoints must be numbers');
    const [slopes, breakpoints] = [0, 1].map((odd) =>
      operands.filter((_, k) => k % 2 === odd).map(({ value }) => value),
    ) as [number[], number[]];
    // The function is its first slope times x, and bends at each breakpoint.
    const bends = breakpoints.map((at, k) => (slopes[k + 1]! - slopes[k]!) * Math.max(0, -at));
    let height = slopes[0]! * breakpoints[0]! - bends.reduce((sum, bend) => sum + bend, 0);
    const points = breakpoints.map((at, k): [number, number] => [
      at,
      (height += slopes[k]! * (at - (breakpoints[k - 1] ?? at))),
    ]);
    return { points, slopes: [slopes[0]!, slopes.at(-1)!], fillsJumps: true };
  }

  private product(one: Formula, other: Formula): Formula {
    const [left, right] = [constantOf(one), constantOf(other)];
    if (left !== undefined) return combine([other], () => left);
    if (right !== undefined) return combine([one], () => right);
    return curve(`${this.model.spell(one)}*${this.model.spell(other)}`);
  }

  private power(base: Formula, exponent: Formula): Formula {
    const [fixedBase, power] = [constantOf(base), constantOf(exponent)];
    if (power === undefined) return this.call('exp', this.product(exponent, this.call('log', base)));
    if (fixedBase !== undefined) return this.constant(fixedBase ** power);
    if (power < 0 || !Number.isInteger(power)) {
      const whole = Number.isInteger(power);
      this.checkDomain('a division or a root', base, (lower, upper) =>
        power > 0 ? lower >= 0 : lower > 0 || (whole && upper < 0),
      );
    }
    return curve(`${this.model.spell(base)}^(${power})`);
  }

  private call(name: keyof typeof FUNCTIONS, argument: Formula): Formula {
    const fixed = constantOf(argument);
    if (fixed !== undefined) return this.constant(FUNCTIONS[name](fixed));
    if (name === 'log') this.checkDomain('a logarithm', argument, (lower) => lower > 0);
    return curve(`${name}${this.model.spell(argument)}`);
  }

  private constant(value: number): Formula {
    if (!Number.isFinite(value)) throw this.additions.error(`a constant part of this expression comes to ${value}`);
    return linear(new Affine(value));
  }

  /** SCIP keeps every function within its domain, which would cut off solutions that take another branch. */
  private checkDomain(
    what: string,
    { affine, curves }: Formula,
    isSafe: (lower: number, upper: number) => boolean,
  ): void {
    if (this.conditional === 0 || (curves.length === 0 && isSafe(...this.additions.range(affine)))) return;
    throw this.additions.error(`${what} within a condition or a branch needs bounds that keep it defined`);
  }

  private conditionalValue(expression: Expression): Affine {
    if (!this.values.has(expression)) {
      this.conditional++;
      this.values.set(expression, this.affineOf(this.formulaOf(expression)));
      this.conditional--;
    }
    return this.values.get(expression)!;
  }

  /** One variable stands for a defined one, so that the model grows no faster than the file. */
  private definedValue(index: number): Affine {
    if (!this.definedValues.has(index)) {
      const value = this.affineOf(this.bodyOf(this.defined.get(index)!));
      const single = value.terms.size <= 1 ? value : this.additions.oneOf([value]);
      if (single !== value) this.additions.equal(single, value);
      this.definedValues.set(index, single);
    }
    return this.definedValues.get(index)!;
  }

  affineOf({ affine, curves }: Formula): Affine {
    if (curves.length === 0) return affine;
    const result = this.additions.variable([-Infinity, Infinity]);
    this.additions.row(Affine.of(result, -1), [0, 0]);
    this.model.curves.set(this.additions.problem.rowNames.length - 1, curves);
    return Affine.of(result).add(affine);
  }
}
