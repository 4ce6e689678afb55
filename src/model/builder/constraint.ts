import { InputError } from '../../core/errors.js';
import { checkBounds, numberIn, show } from './checks.js';
import { toBound, type Problem } from './problem.js';
import type { RowNames } from './row-names.js';

/** What a handle is made of. `constant` is that of its expression, which the problem holds as a part of the sides. */
interface Row {
  problem: Problem;
  names: RowNames;
  index: number;
  constant: number;
  lower: number;
  upper: number;
}

/** A constraint of one `Model`. Its sides can be changed between solves. */
export class Constraint {
  readonly #row: Row;

  /** @internal */
  constructor(row: Row) {
    this.#row = row;
  }

  /** Its name in results. One that was given no name is called R0, R1 and so on, by the order of creation. */
  get name(): string {
    return this.#row.names.of(this.#row.index);
  }

  get lower(): number {
    return this.#row.lower;
  }

  set lower(lower: number) {
    this.setSides(lower, this.upper);
  }

  get upper(): number {
    return this.#row.upper;
  }

  set upper(upper: number) {
    this.setSides(this.lower, upper);
  }

  /** The value of both sides, if they are the same. */
  get equals(): number | undefined {
    return this.lower === this.upper ? this.lower : undefined;
  }

  set equals(value: number) {
    this.setSides(value, value);
  }

  /** Changes both at once, so that the new range may lie wholly outside the old one. */
  setSides(lower: number, upper: number): void {
    const { problem, names, index, constant } = this.#row;
    const what = (): string => `constraint ${show(this.name)}`;
    if (names.removed.has(index)) throw new InputError(`${what()} was removed from its model`);
    checkBounds(lower, upper, what);
    Object.assign(this.#row, { lower, upper });
    problem.rowLower[index] = toBound(lower) - constant;
    problem.rowUpper[index] = toBound(upper) - constant;
    problem.revision++;
  }

  /** Takes it out of the model, and frees its name. A second call does nothing. */
  remove(): void {
    this.#row.names.remove(this.#row.index);
    this.#row.problem.revision++;
  }

  /** The rate at which the objective changes as its binding side rises, in the result of a solve with `duals: true`. */
  dual({ duals }: { duals?: Record<string, number> }): number {
    return numberIn(duals, this.name, 'dual');
  }

  /** How far it is from its nearer side, in the result of a solve with `duals: true`. */
  slack({ slacks }: { slacks?: Record<string, number> }): number {
    return numberIn(slacks, this.name, 'slack');
  }
}
