import type { Indicator } from '../../builder/problem.js';
import { opposite, truthOf, type Additions, type Range } from '../restate/additions.js';
import { Affine } from '../restate/affine.js';
import type { Expression } from './expressions.js';

/** It takes a constraint for each pair. */
const MOST_DIFFERENT = 300;

/** A comparison holds if left minus right is inside the range, or else if it is outside. */
const COMPARISONS: Partial<Record<Expression['kind'], [range: Range, inside: boolean]>> = {
  '<=': [[-Infinity, 0], true],
  '>': [[-Infinity, 0], false],
  '>=': [[0, Infinity], true],
  '<': [[0, Infinity], false],
  '=': [[0, 0], true],
  '!=': [[0, 0], false],
  // These have a number on the left and a count on the right.
  atleast: [[-Infinity, 0], true],
  '!atleast': [[-Infinity, 0], false],
  atmost: [[0, Infinity], true],
  '!atmost': [[0, Infinity], false],
  exactly: [[0, 0], true],
  '!exactly': [[0, 0], false],
};

/** An expression that is to be true, or false. */
type Goal = [expression: Expression, holds: boolean];

/** States logical expressions with binary variables and indicators. */
export class NlLogic {
  private readonly truths = new Map<Expression, Indicator>();

  constructor(
    private readonly additions: Additions,
    private readonly valueOf: (expression: Expression) => Affine,
  ) {}

  /** Makes the expression true, or false, while `when` holds. */
  enforce(expression: Expression, holds: boolean, when?: Indicator): void {
    const { additions } = this;
    const { kind, operands } = expression;
    const [first, second, third] = operands as [Expression, Expression, Expression];
    const comparison = COMPARISONS[kind];
    if (comparison) {
      const [range, inside] = comparison;
      const difference = this.valueOf(first).minus(this.valueOf(second));
      return inside === holds ? additions.row(difference, range, when) : additions.outside(difference, range, when);
    }
    switch (kind) {
      case 'number':
        return (expression.value !== 0) === holds ? undefined : additions.row(truthOf(when), [0, 0]);
      case 'not':
        return this.enforce(first, !holds, when);
      case 'and':
      case 'forall':
        return this.enforceMany(operands, holds, holds, when);
      case 'or':
      case 'exists':
        return this.enforceMany(operands, holds, !holds, when);
      case 'alldiff':
      case '!alldiff': {
        const differ = holds === (kind === 'alldiff');
        return this.enforceMany(this.inequalities(operands), differ, differ, when);
      }
      case '==>': {
        if (holds && third.kind === 'number' && third.value !== 0) {
          return this.enforceAny(
            [],
            [
              [first, false],
              [second, true],
            ],
            when,
          );
        }
        const condition = this.truth(first);
        this.enforceAny([opposite(condition)], [[second, holds]], when);
        return this.enforceAny([condition], [[third, holds]], when);
      }
      case '<==>': {
        const right = this.truth(second);
        return additions.equal(truthOf(this.truth(first)), truthOf(holds ? right : opposite(right)), when);
      }
      default:
        throw additions.error(`expected a logical expression, not ${kind === 'variable' ? 'a variable' : kind}`);
    }
  }

  /** A condition that holds exactly when the expression is true. */
  truth(expression: Expression): Indicator {
    let truth = this.truths.get(expression) ?? this.asIndicator([expression, true]);
    if (!truth) {
      this.truths.set(expression, (truth = this.additions.binary()));
      this.enforce(expression, true, truth);
      this.enforce(expression, false, opposite(truth));
    }
    return truth;
  }

  private enforceMany(expressions: Expression[], holds: boolean, all: boolean, when?: Indicator): void {
    if (all) for (const expression of expressions) this.enforce(expression, holds, when);
    else
      this.enforceAny(
        [],
        expressions.map((expression) => [expression, holds]),
        when,
      );
  }

  /** At least one of the conditions and goals holds. */
  private enforceAny(given: Indicator[], goals: Goal[], when?: Indicator): void {
    const conditions = [...given];
    const open: Goal[] = [];
    for (const goal of goals) {
      const condition = this.asIndicator(goal);
      if (condition) conditions.push(condition);
      else open.push(goal);
    }
    if (!when && conditions.length === 1 && open.length === 1)
      return this.enforce(...open[0]!, opposite(conditions[0]!));
    for (const goal of open) {
      conditions.push(this.additions.binary());
      this.enforce(...goal, conditions.at(-1));
    }
    this.additions.row(Affine.sum(conditions.map(truthOf)).minus(truthOf(when)), [0, Infinity]);
  }

  /** A comparison that only tells a binary variable's value needs no variable of its own. */
  private asIndicator([{ kind, operands }, holds]: Goal): Indicator | undefined {
    if (kind === 'not') return this.asIndicator([operands[0]!, !holds]);
    const comparison = COMPARISONS[kind];
    if (!comparison) return undefined;
    const { terms, constant } = this.valueOf(operands[0]!).minus(this.valueOf(operands[1]!));
    if (terms.size !== 1) return undefined;
    const [variable, coefficient] = [...terms][0]!;
    const [[lower, upper], inside] = comparison;
    const [atZero, atOne] = [constant, constant + coefficient].map((value) => lower <= value && value <= upper);
    if (!this.additions.problem.isBinary(variable) || atZero === atOne) return undefined;
    return { variable, value: atOne === (inside === holds) ? 1 : 0 };
  }

  private inequalities(operands: Expression[]): Expression[] {
    if (operands.length > MOST_DIFFERENT)
      throw this.additions.error(`alldiff has more than ${MOST_DIFFERENT} operands`);
    return operands.flatMap((one, k) =>
      operands.slice(0, k).map((other): Expression => ({ kind: '!=', value: 2, operands: [one, other] })),
    );
  }
}
