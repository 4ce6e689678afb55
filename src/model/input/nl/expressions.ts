import { quote } from '../findings.js';
import type { NlHeader } from './header.js';
import type { NlTokens } from './tokens.js';

/** In place of a count of operands: the file gives the count. */
const LIST = -1;
/** Restating recurses, and so does SCIP's reader of what comes out. */
const DEEPEST = 500;

/** Each operator's code and count of operands. SCIP's reader takes these as they are. */
// prettier-ignore
const NATIVE = {
  '+': [0, 2], '-': [1, 2], '*': [2, 2], '/': [3, 2], '^': [5, 2], abs: [15, 1], negate: [16, 1], sqrt: [39, 1],
  sin: [41, 1], log10: [42, 1], log: [43, 1], exp: [44, 1], cos: [46, 1], sum: [54, LIST],
  'to a constant': [76, 2], square: [77, 1], 'constant to': [78, 2],
} as const;
/** It lacks these, or takes every variable in them for binary. */
// prettier-ignore
const RESTATED = {
  less: [6, 2], min: [11, LIST], max: [12, LIST], or: [20, 2], and: [21, 2], '<': [22, 2], '<=': [23, 2], '=': [24, 2],
  '>=': [28, 2], '>': [29, 2], '!=': [30, 2], not: [34, 1], if: [35, 3], count: [59, LIST], numberof: [60, LIST],
  atleast: [62, 2], atmost: [63, 2], piecewise: [64, LIST], exactly: [66, 2], '!atleast': [67, 2], '!atmost': [68, 2],
  '!exactly': [69, 2], forall: [70, LIST], exists: [71, LIST], '==>': [72, 3], '<==>': [73, 2], alldiff: [74, LIST],
  '!alldiff': [75, LIST],
} as const;
// prettier-ignore
const REFUSED: Record<number, string> = {
  4: 'mod', 13: 'floor', 14: 'ceil', 37: 'tanh', 38: 'tan', 40: 'sinh', 45: 'cosh', 47: 'atanh', 48: 'atan2', 49: 'atan',
  50: 'asinh', 51: 'asin', 52: 'acosh', 53: 'acos', 55: 'div', 56: 'precision', 57: 'round', 58: 'trunc',
  61: 'numberof on text', 65: 'if on text',
};

export type Operator = keyof typeof NATIVE | keyof typeof RESTATED;

const OPERATORS = new Map<number, { kind: Operator; count: number }>(
  Object.entries({ ...NATIVE, ...RESTATED }).map(([kind, [code, count]]) => [code, { kind: kind as Operator, count }]),
);

export interface Expression {
  kind: Operator | 'number' | 'variable';
  /** A number's value, a variable's index, or an operator's count of operands. */
  value: number;
  operands: Expression[];
}

/** Reads expressions, which a file has in prefix order. */
export class NlExpressions {
  /** Whether any so far had something that SCIP's reader cannot be given. */
  needsRestating = false;
  /** The defined variables that the file has given so far. */
  readonly defined = new Set<number>();

  constructor(
    private readonly tokens: NlTokens,
    private readonly header: NlHeader,
  ) {}

  /** Checks an expression of any depth, and gives only its top. */
  skip(): Expression {
    const top = this.readOne();
    for (let open = countOf(top); open > 0; open--) open += countOf(this.readOne());
    return top;
  }

  read(depth = 0): Expression {
    if (depth > DEEPEST) throw this.tokens.error(`this expression is nested more than ${DEEPEST} deep`);
    const expression = this.readOne();
    while (expression.operands.length < countOf(expression)) expression.operands.push(this.read(depth + 1));
    return expression;
  }

  private readOne(): Expression {
    const { tokens, header } = this;
    const letter = tokens.letter();
    let kind: Expression['kind'] = 'number';
    let value: number;
    if (letter === 'n') value = tokens.real();
    else if (letter === 's' || letter === 'l') value = tokens.integer(letter === 's' ? 2 : 4);
    else if (letter === 'v') {
      kind = 'variable';
      value = tokens.index(header.variables + header.definedVariables);
      if (value >= header.variables && !this.defined.has(value))
        throw tokens.error(`variable ${value} is not yet defined`);
      // SCIP would look past the end of its list of nonlinear variables.
      if (value >= header.nonlinearVariables && value < header.variables) this.needsRestating = true;
    } else if (letter === 'o') ({ kind, count: value } = this.readOperator());
    else throw tokens.error(`expected an expression, not ${quote(letter)}`);
    tokens.endLine();
    return { kind, value, operands: [] };
  }

  private readOperator(): { kind: Operator; count: number } {
    const { tokens } = this;
    const code = tokens.integer();
    const operator = OPERATORS.get(code);
    if (!operator) throw tokens.error(`dscip cannot solve a model with the operator ${REFUSED[code] ?? code}`);
    const { kind, count } = operator;
    if (kind in RESTATED) this.needsRestating = true;
    if (count !== LIST) return operator;
    tokens.endLine();
    const length = tokens.index(Infinity);
    if (length === 0) throw tokens.error(`${kind} has no operands`);
    // Slopes with a breakpoint between each two, and then the variable.
    return { kind, count: kind === 'piecewise' ? 2 * length : length };
  }
}

function countOf({ kind, value }: Expression): number {
  return kind === 'number' || kind === 'variable' ? 0 : value;
}
