import { InputError } from '../../core/errors.js';
import { checkBinaryBounds, checkBounds, numberIn, show } from './checks.js';
import { toBound, type Problem } from './problem.js';

/** A variable of one `Model`. Its bounds can be changed between solves. */
export class Variable {
  readonly name: string;
  /** Its place among the model's variables, from 0 in the order of creation. */
  readonly index: number;
  readonly #problem: Problem;
  readonly #binary: boolean;

  /** @internal */
  constructor(problem: Problem, index: number, binary: boolean) {
    this.name = problem.names[index]!;
    this.index = index;
    this.#problem = problem;
    this.#binary = binary;
  }

  get lower(): number {
    return this.#problem.lower[this.index]!;
  }

  set lower(lower: number) {
    this.setBounds(lower, this.upper);
  }

  get upper(): number {
    return this.#problem.upper[this.index]!;
  }

  set upper(upper: number) {
    this.setBounds(this.lower, upper);
  }

  /** Changes both at once, so that the new range may lie wholly outside the old one. */
  setBounds(lower: number, upper: number): void {
    const problem = this.#problem;
    checkBounds(lower, upper, () => show(this.name));
    if (this.#binary || problem.conditions.has(this.index)) checkBinaryBounds(lower, upper, this.name);
    problem.lower[this.index] = toBound(lower);
    problem.upper[this.index] = toBound(upper);
    problem.revision++;
  }

  /** Its value in a result or an incumbent. Throws if that holds no solution. */
  value({ values }: { values: Record<string, number> | null }): number {
    if (!values) throw new InputError(`${show(this.name)} has no value: the result holds no solution`);
    return numberIn(values, this.name, 'value');
  }

  /** Its reduced cost in the result of a solve with `duals: true`. */
  reducedCost({ reducedCosts }: { reducedCosts?: Record<string, number> }): number {
    return numberIn(reducedCosts, this.name, 'reduced cost');
  }
}
