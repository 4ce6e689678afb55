import { InputError } from '../../core/errors.js';
import { HUGE, toBound } from './problem.js';

export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (Array.isArray(value)) return `an array of ${value.length}`;
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

export function isCoefficient(value: unknown): value is number {
  return typeof value === 'number' && Math.abs(value) < HUGE;
}

export function badCoefficient(what: string, value: unknown): InputError {
  return new InputError(`${what} is ${show(value)}: it must be a number between -1e20 and 1e20`);
}

export function checkName(name: unknown, taken: { has(name: string): boolean }, kind: string): void {
  if (typeof name !== 'string' || name === '') throw new InputError(`a ${kind} needs a name, not ${show(name)}`);
  if (taken.has(name)) throw new InputError(`the model already has a ${kind} named ${show(name)}`);
}

/** A misspelt option would otherwise drop a bound in silence. */
export function checkKeys(options: unknown, known: readonly string[]): void {
  if (typeof options !== 'object' || options === null) {
    throw new InputError(`expected an object with ${known.join(', ')}, not ${show(options)}`);
  }
  for (const key in options) {
    if (!known.includes(key)) throw new InputError(`unknown option ${show(key)}: use ${known.join(', ')}`);
  }
}

export function checkBounds(lower: unknown, upper: unknown, what: () => string): void {
  if (typeof lower !== 'number' || !(toBound(lower) < Infinity)) {
    throw new InputError(`the lower bound of ${what()} is ${show(lower)}`);
  }
  if (typeof upper !== 'number' || !(toBound(upper) > -Infinity)) {
    throw new InputError(`the upper bound of ${what()} is ${show(upper)}`);
  }
  if (lower > upper) throw new InputError(`the lower bound of ${what()}, ${lower}, is above its upper bound, ${upper}`);
}

/** The sides that the options of a constraint give. */
export function sidesOf(
  options: { lower?: number; upper?: number; equals?: number },
  what: string,
): { lower: number; upper: number } {
  const { equals, lower = equals ?? -Infinity, upper = equals ?? Infinity } = options;
  const bounded = options.lower !== undefined || options.upper !== undefined;
  if (bounded ? equals !== undefined : typeof equals !== 'number') {
    throw new InputError(`${what} needs either equals, or one or both of lower and upper`);
  }
  checkBounds(lower, upper, () => what);
  return { lower, upper };
}

export function checkBinaryBounds(lower: number, upper: number, name: string): void {
  if ([lower, upper].every((bound) => bound === 0 || bound === 1)) return;
  throw new InputError(`${show(name)} is binary, so each of its bounds must be 0 or 1`);
}

/** One entry of a part of a result. Only a solve with `duals` can lack the part. */
export function numberIn(numbers: Record<string, number> | undefined, name: string, what: string): number {
  if (numbers !== undefined && Object.hasOwn(numbers, name)) return numbers[name]!;
  const reason =
    numbers === undefined ? 'solve with duals: true, and read the warnings' : 'the result is of a model without it';
  throw new InputError(`${show(name)} has no ${what}: ${reason}`);
}

/** Reads one number for all, or one for each. */
export function oneOrEach(values: number | ArrayLike<number>, count: number, what: string): (k: number) => number {
  if (typeof values !== 'object' || values === null) return () => values;
  if (values.length !== count) throw new InputError(`${what} has ${values.length} numbers, not ${count}`);
  return (k) => values[k]!;
}
