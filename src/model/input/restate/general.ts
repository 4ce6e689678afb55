/** The constraints that Gurobi and CPLEX add to LP and MPS. */
import { OBJECTIVE, type Indicator, type Problem } from '../../builder/problem.js';
import { quote, type Findings } from '../findings.js';
import type { Labels } from '../solver-text.js';
import { Additions, opposite, type Range } from './additions.js';
import { Affine } from './affine.js';
import { pairsOf, piecewise } from './piecewise.js';

/** What CPLEX takes a strict inequality to mean. */
const MARGIN = 1e-3;
const HIGHEST_POWER = 100;

const KINDS = ['MAX', 'MIN', 'ABS', 'AND', 'OR', 'NORM', 'PWL', 'POLY', 'POW'] as const;
type Kind = (typeof KINDS)[number];

/** `result = kind(variables, numbers)`. */
export interface General {
  kind: Kind;
  label: string | undefined;
  line: number;
  /** OBJECTIVE for a piecewise-linear cost, which replaces the variable's own. */
  result: number;
  variables: number[];
  /** MAX and MIN: constants. NORM: its order. PWL: x and y of each point. POLY: powers and coefficients. POW: the power. */
  numbers: number[];
  /** CPLEX's PWL has the slopes of its two ends. */
  slopes?: [number, number];
}

/** Whenever the row holds, so does the indicator. With `both`, the reverse is true too. */
export interface Converse {
  row: number;
  indicator: Indicator;
  both: boolean;
  line: number;
}

export function kindOf(word: string, label: string | undefined, refuse: (cause: string) => Error): Kind {
  const kind = KINDS.find((known) => known === word.toUpperCase());
  if (kind) return kind;
  const which = label === undefined ? 'this general constraint' : `the general constraint ${quote(label)}`;
  throw refuse(`${which} is of the kind ${quote(word)}, and dscip solves only ${KINDS.join(', ')}`);
}

/** The operands of AND and OR become binary, as in Gurobi. */
export function logicalVariables(generals: General[]): number[] {
  return generals.flatMap(({ kind, result, variables }) =>
    kind === 'AND' || kind === 'OR' ? [result, ...variables] : [],
  );
}

export function restate(
  { problem, labels, findings }: { problem: Problem; labels: Labels; findings: Findings },
  generals: General[],
  converses: Converse[],
): void {
  const additions = new Additions(problem, labels, findings, MARGIN);
  if (converses.length > 0) restateConverses(additions, labels, converses);
  for (const general of generals) {
    additions.begin(general.label, general.line);
    const value = valueOf(additions, general);
    if (general.result !== OBJECTIVE) additions.equal(Affine.of(general.result), value);
    else {
      problem.costs[general.variables[0]!] = 0;
      for (const [variable, cost] of value.terms) problem.costs[variable]! += cost;
    }
  }
}

function restateConverses(additions: Additions, labels: Labels, converses: Converse[]): void {
  const { problem } = additions;
  const { starts, indices, values } = problem.entries.byRow(problem.rowNames.length, problem.names.length);
  for (const { row, indicator, both, line } of converses) {
    const sum = new Affine();
    for (let k = starts[row]!; k < starts[row + 1]!; k++) sum.addTerm(indices[k]!, values[k]!);
    additions.begin(labels.rows[row], line);
    additions.outside(sum, [problem.rowLower[row]!, problem.rowUpper[row]!], opposite(indicator));
    if (both) continue;
    problem.indicators.delete(row);
    [problem.rowLower[row], problem.rowUpper[row]] = [-Infinity, Infinity];
  }
}

function valueOf(additions: Additions, { kind, variables, numbers, slopes }: General): Affine {
  const operands = variables.map((variable) => Affine.of(variable));
  const takesConstants = kind === 'MAX' || kind === 'MIN';
  if (takesConstants) operands.push(...numbers.map((number) => new Affine(number)));
  const single = ['ABS', 'PWL', 'POLY', 'POW'].includes(kind);
  if (single ? operands.length !== 1 : operands.length === 0) {
    throw additions.error(`${kind} takes ${single ? 'one variable' : 'at least one variable'}`);
  }
  const expected = { ABS: 0, AND: 0, OR: 0, NORM: 1, POW: 1 }[kind as string];
  if (numbers.length !== (expected ?? numbers.length)) throw additions.error(`${kind} has the wrong count of numbers`);
  if (kind !== 'NORM' && !numbers.every(Number.isFinite)) throw additions.error(`a number in ${kind} is not finite`);
  switch (kind) {
    case 'MAX':
      return additions.maximum(operands);
    case 'MIN':
      return additions.minimum(operands);
    case 'ABS':
      return norm(additions, variables, Infinity);
    case 'AND':
    case 'OR':
      return connective(additions, kind, operands);
    case 'NORM':
      return norm(additions, variables, numbers[0]!);
    case 'PWL':
      return piecewise(additions, operands[0]!, { points: pairsOf(numbers), slopes, fillsJumps: slopes !== undefined });
    case 'POLY':
      return polynomial(additions, variables[0]!, pairsOf(numbers));
    case 'POW':
      return polynomial(additions, variables[0]!, [[numbers[0]!, 1]]);
  }
}

function connective(additions: Additions, kind: 'AND' | 'OR', operands: Affine[]): Affine {
  const result = Affine.of(additions.binary().variable);
  for (const operand of operands) additions.row(result.minus(operand), kind === 'AND' ? [-Infinity, 0] : [0, Infinity]);
  additions.row(result.minus(Affine.sum(operands)), kind === 'AND' ? [1 - operands.length, Infinity] : [-Infinity, 0]);
  return result;
}

function norm(additions: Additions, variables: number[], order: number): Affine {
  const signed = (variable: number): Affine[] => [Affine.of(variable), Affine.of(variable, -1)];
  if (order === Infinity) return additions.maximum(variables.flatMap(signed));
  if (order === 1) return Affine.sum(variables.map((variable) => additions.maximum(signed(variable))));
  if (order !== 2) throw additions.error(`dscip solves NORM of the orders 1, 2 and Inf, not ${order}`);
  const result = additions.variable([0, Infinity]);
  const squares = Affine.sum(variables.map((variable) => Affine.of(product(additions, variable, variable))));
  additions.equal(Affine.of(product(additions, result, result)), squares);
  return Affine.of(result);
}

function polynomial(additions: Additions, variable: number, terms: [power: number, coefficient: number][]): Affine {
  const powers = [NaN, variable];
  const sum = new Affine();
  for (const [power, coefficient] of terms) {
    if (!Number.isInteger(power) || power < 0 || power > HIGHEST_POWER) {
      throw additions.error(`dscip solves POLY and POW with whole powers from 0 to ${HIGHEST_POWER}, not ${power}`);
    }
    while (powers.length <= power) powers.push(product(additions, powers.at(-1)!, variable));
    if (power === 0) sum.constant += coefficient;
    else sum.addTerm(powers[power]!, coefficient);
  }
  return sum;
}

/** A new variable that equals the product of two. */
function product(additions: Additions, one: number, other: number): number {
  const { problem } = additions;
  const range: Range = [one === other ? 0 : -Infinity, Infinity];
  const result = additions.variable(range);
  additions.row(Affine.of(result, -1), [0, 0]);
  problem.addProduct(problem.rowNames.length - 1, one, other, 1);
  return result;
}
