import type { Sense } from '../../core/messages/work.js';
import { InputError } from '../../core/errors.js';
import {
  badCoefficient,
  checkBinaryBounds,
  checkBounds,
  checkKeys,
  checkName,
  isCoefficient,
  oneOrEach,
  show,
  sidesOf,
} from './checks.js';
import { Constraint } from './constraint.js';
import { OBJECTIVE, PROBLEM, Problem, sosFault, toBound, type Indicator, type Product } from './problem.js';
import { RowNames } from './row-names.js';
import type { BulkVariableOptions, ConstraintOptions, Expression, SparseRows, VariableOptions } from './types.js';
import { Variable } from './variable.js';
import { exportLp } from './write-lp.js';
import { exportMps } from './write-mps.js';

interface Sum {
  constant: number;
  variables: number[];
  coefficients: number[];
  products: Product[];
}

/** A model built in code. Pass it to `solve`. A call that throws leaves the model as it was. */
export class Model {
  readonly #problem = new Problem();
  readonly #variables: Variable[] = [];
  readonly #variableNames = new Set<string>();
  readonly #constraintNames = new RowNames(this.#problem);

  /** @internal */
  get [PROBLEM](): Problem {
    return this.#constraintNames.remaining();
  }

  /** In the order of creation. */
  get variables(): readonly Variable[] {
    return this.#variables;
  }

  addVariable(name: string, options: VariableOptions = {}): Variable {
    return this.#addNamed([name], options)[0]!;
  }

  /** Adds the variables `name[0]` to `name[count - 1]`. */
  addVariables(name: string, count: number, options: BulkVariableOptions = {}): Variable[] {
    checkName(name, new Set(), 'variable');
    if (!Number.isSafeInteger(count) || count < 0) throw new InputError(`the count of ${show(name)} is ${show(count)}`);
    return this.#addNamed(
      Array.from({ length: count }, (_, k) => `${name}[${k}]`),
      options,
    );
  }

  /** Returns a handle, through which the constraint can be changed or removed, and its dual read. */
  addConstraint(expression: Expression, options: ConstraintOptions): Constraint {
    checkKeys(options, ['lower', 'upper', 'equals', 'name', 'when', 'unless']);
    const { name } = options;
    const what = name === undefined ? 'the constraint' : `constraint ${show(name)}`;
    if (name !== undefined) checkName(name, this.#constraintNames, 'constraint');
    const { lower, upper } = sidesOf(options, what);
    const { constant, variables, coefficients, products } = this.#sum(expression, what);
    const indicator = this.#indicator(options, what);
    if (indicator && products.length > 0) throw new InputError(`${what} has a condition, so it must be linear`);

    const problem = this.#problem;
    const row = problem.addRow(name, toBound(lower) - constant, toBound(upper) - constant);
    variables.forEach((variable, k) => problem.entries.add(row, variable, coefficients[k]!));
    for (const { first, second, value } of products) problem.addProduct(row, first, second, value);
    if (indicator) problem.indicators.set(row, indicator);
    if (indicator) problem.conditions.add(indicator.variable);
    if (name !== undefined) this.#constraintNames.add(name);
    problem.revision++;
    return new Constraint({ problem, names: this.#constraintNames, index: row, constant, lower, upper });
  }

  /** Adds many linear constraints at once. The arrays are copied. */
  addConstraints(rows: SparseRows): void {
    checkKeys(rows, ['starts', 'variables', 'coefficients', 'lower', 'upper']);
    this.#checkMatrix(rows);
    if (rows.lower === undefined && rows.upper === undefined) throw new InputError('the rows need lower or upper');
    const { starts, variables, coefficients, lower = -Infinity, upper = Infinity } = rows;
    const count = starts.length - 1;
    const lowerOf = oneOrEach(lower, count, 'lower');
    const upperOf = oneOrEach(upper, count, 'upper');
    for (let r = 0; r < count; r++) checkBounds(lowerOf(r), upperOf(r), () => `row ${r}`);

    const problem = this.#problem;
    for (let r = 0; r < count; r++) {
      const row = problem.addRow(undefined, toBound(lowerOf(r)), toBound(upperOf(r)));
      for (let k = starts[r]!; k < starts[r + 1]!; k++) problem.entries.add(row, variables[k]!, coefficients[k]!);
    }
    problem.revision++;
  }

  /** At most one of the variables (type 1), or two that are neighbours in the list (type 2), may be nonzero. */
  addSos(type: 1 | 2, variables: Iterable<Variable>): void {
    if (type !== 1 && type !== 2) throw new InputError(`the type of a set is 1 or 2, not ${show(type)}`);
    const members = Array.from(variables, (variable) => this.#indexOf(variable, 'the set'));
    const set = { type, variables: members, weights: members.map((_, k) => k + 1) };
    const fault = sosFault(set);
    if (fault) throw new InputError(fault);
    if (members.length > 0) this.#problem.sets.push(set);
    this.#problem.revision++;
  }

  /** Replaces the objective. A Float64Array holds one cost for each variable. */
  minimize(objective: Expression | Float64Array, offset = 0): void {
    this.#setObjective(1, objective, offset);
  }

  /** Replaces the objective. A Float64Array holds one cost for each variable. */
  maximize(objective: Expression | Float64Array, offset = 0): void {
    this.#setObjective(-1, objective, offset);
  }

  /** The model in CPLEX's LP format. */
  toLp(): string {
    return exportLp(this[PROBLEM]).toString();
  }

  /** The model in free MPS format. */
  toMps(): string {
    return exportMps(this[PROBLEM]).toString();
  }

  #addNamed(names: string[], options: BulkVariableOptions): Variable[] {
    checkKeys(options, ['type', 'lower', 'upper']);
    const { type = 'continuous', lower = 0, upper = type === 'binary' ? 1 : Infinity } = options;
    if (!['continuous', 'integer', 'binary'].includes(type)) {
      throw new InputError(`unknown type ${show(type)}: use continuous, integer or binary`);
    }
    const lowerOf = oneOrEach(lower, names.length, 'lower');
    const upperOf = oneOrEach(upper, names.length, 'upper');
    names.forEach((name, k) => {
      checkName(name, this.#variableNames, 'variable');
      checkBounds(lowerOf(k), upperOf(k), () => show(name));
      if (type === 'binary') checkBinaryBounds(lowerOf(k), upperOf(k), name);
    });
    this.#problem.revision++;
    return names.map((name, k) => {
      const index = this.#problem.addVariable(name, toBound(lowerOf(k)), toBound(upperOf(k)), type !== 'continuous');
      const variable = new Variable(this.#problem, index, type === 'binary');
      this.#variables.push(variable);
      this.#variableNames.add(name);
      return variable;
    });
  }

  #setObjective(sense: Sense, objective: Expression | Float64Array, offset: number): void {
    if (!isCoefficient(offset)) throw badCoefficient('the offset', offset);
    const sum = objective instanceof Float64Array ? this.#costs(objective) : this.#sum(objective, 'the objective');
    const problem = this.#problem;
    problem.revision++;
    problem.sense = sense;
    problem.offset = offset + sum.constant;
    problem.costs.fill(0);
    sum.variables.forEach((variable, k) => (problem.costs[variable]! += sum.coefficients[k]!));
    problem.products.delete(OBJECTIVE);
    for (const { first, second, value } of sum.products) problem.addProduct(OBJECTIVE, first, second, value);
  }

  #costs(costs: Float64Array): Sum {
    const count = this.#variables.length;
    if (costs.length !== count) throw new InputError(`the objective has ${costs.length} costs for ${count} variables`);
    const bad = costs.findIndex((cost) => !isCoefficient(cost));
    if (bad >= 0) throw badCoefficient(`the cost of ${show(this.#variables[bad]!.name)}`, costs[bad]);
    return { constant: 0, variables: [...costs.keys()], coefficients: [...costs], products: [] };
  }

  #sum(expression: Expression, what: string): Sum {
    if (typeof expression?.[Symbol.iterator] !== 'function' || ArrayBuffer.isView(expression)) {
      throw new InputError(`${what} must be a list of terms, such as [[2, x], y]`);
    }
    const sum: Sum = { constant: 0, variables: [], coefficients: [], products: [] };
    for (const term of expression) {
      if (typeof term === 'number') {
        if (!isCoefficient(term)) throw badCoefficient(`a constant in ${what}`, term);
        sum.constant += term;
        continue;
      }
      const parts: readonly unknown[] = Array.isArray(term) ? term : [1, term];
      if (parts.length > 3) throw new InputError(`a term of ${what} has more than two variables`);
      const value = parts[0];
      const first = this.#indexOf(parts[1], what);
      if (!isCoefficient(value)) {
        throw badCoefficient(`the coefficient of ${show(this.#variables[first]!.name)} in ${what}`, value);
      }
      if (parts.length === 3) {
        sum.products.push({ first, second: this.#indexOf(parts[2], what), value });
      } else {
        sum.variables.push(first);
        sum.coefficients.push(value);
      }
    }
    return sum;
  }

  #indicator(options: ConstraintOptions, what: string): Indicator | undefined {
    // An undefined condition is most likely an index out of range, and must not make the constraint hold always.
    if (!('when' in options || 'unless' in options)) return undefined;
    const { when, unless } = options;
    if (when && unless) throw new InputError(`${what} can have when or unless, not both`);
    const variable = this.#indexOf(when ?? unless, what);
    if (!this.#problem.isBinary(variable)) {
      throw new InputError(`the condition of ${what}, ${show(this.#variables[variable]!.name)}, is not binary`);
    }
    return { variable, value: when ? 1 : 0 };
  }

  #indexOf(variable: unknown, what: string): number {
    if (!(variable instanceof Variable)) throw new InputError(`${what} has ${show(variable)} in place of a variable`);
    if (this.#variables[variable.index] !== variable) {
      throw new InputError(`${show(variable.name)} in ${what} is a variable of another model`);
    }
    return variable.index;
  }

  #checkMatrix({ starts, variables, coefficients }: SparseRows): void {
    if (!starts || !variables || !coefficients)
      throw new InputError('the rows need starts, variables and coefficients');
    const count = coefficients.length;
    if (variables.length !== count) throw new InputError(`${variables.length} variables for ${count} coefficients`);
    if (starts[0] !== 0 || starts[starts.length - 1] !== count) {
      throw new InputError(`starts must begin with 0 and end with ${count}, the number of coefficients`);
    }
    for (let r = 1; r < starts.length; r++) {
      if (!Number.isInteger(starts[r]) || starts[r]! < starts[r - 1]!) {
        throw new InputError(`starts[${r}] is ${show(starts[r])}: starts must be whole numbers that never fall`);
      }
    }
    for (let k = 0; k < count; k++) {
      const index = variables[k]!;
      if (!Number.isInteger(index) || index < 0 || index >= this.#variables.length) {
        throw new InputError(`variables[${k}] is ${show(index)}, which is the index of no variable`);
      }
      if (!isCoefficient(coefficients[k])) throw badCoefficient(`coefficients[${k}]`, coefficients[k]);
    }
  }
}
