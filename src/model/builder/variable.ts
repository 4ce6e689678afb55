import { InputError } from '../../core/errors.js';

/** A variable of one `Model`. */
export class Variable {
  readonly name: string;
  /** Its place among the model's variables, from 0 in the order of creation. */
  readonly index: number;

  /** @internal */
  constructor(name: string, index: number) {
    this.name = name;
    this.index = index;
  }

  /** Its value in a result or an incumbent. Throws if that holds no solution. */
  value({ values }: { values: Record<string, number> | null }): number {
    if (!values) throw new InputError(`${JSON.stringify(this.name)} has no value: the result holds no solution`);
    if (!Object.hasOwn(values, this.name)) {
      throw new InputError(`${JSON.stringify(this.name)} has no value: the result is of a model without it`);
    }
    return values[this.name]!;
  }
}
