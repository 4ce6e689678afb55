// Coercions for yargs, whose errors name the flag.
import { InputError } from '../../core/errors.js';

type Coerce<Value> = (given: unknown) => Value;

export const textFlag = { type: 'string', requiresArg: true } as const;

function texts(given: unknown): string[] {
  return [given].flat().map(String);
}

export function wholeNumber(flag: string, least: number): Coerce<number> {
  return (given) => {
    const text = String(given);
    if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
    throw new InputError(`--${flag} needs a whole number of at least ${least}, not "${text}"`);
  };
}

export function positiveNumber(flag: string): Coerce<number> {
  return (given) => {
    if (Number(given) > 0 && Number.isFinite(Number(given))) return Number(given);
    throw new InputError(`--${flag} needs a positive number, not "${String(given)}"`);
  };
}

/** Names with commas between them, from a flag that may be repeated. */
export function nameList(given: unknown): string[] {
  return [...new Set(texts(given).flatMap((text) => text.split(',').map((name) => name.trim())))].filter(Boolean);
}

/** A list such as `0-4` or `70,80,90`, in rising order. */
export function wholeNumbers(flag: string, least: number, most: number): Coerce<number[]> {
  return (given) => {
    const numbers = nameList(given).flatMap((item) => {
      const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(item) ?? [];
      const [from, to] = [Number(first), Number(last)];
      return least <= from && from <= to && to <= most
        ? Array.from({ length: to - from + 1 }, (_, i) => from + i)
        : NaN;
    });
    if (numbers.length > 0 && !numbers.includes(NaN)) return [...new Set(numbers)].sort((a, b) => a - b);
    throw new InputError(`--${flag} needs numbers or ranges from ${least} to ${most}, not "${String(given)}"`);
  };
}

/** NAME=VALUE, from a flag that may be repeated. */
export function assignments<Value>(flag: string, coerce: Coerce<Value>): Coerce<Record<string, Value>> {
  const entry = (text: string): [string, Value] => {
    const [, name, value] = /^([^=]+)=(.+)$/.exec(text) ?? [];
    if (name === undefined) throw new InputError(`--${flag} needs NAME=VALUE, not "${text}"`);
    return [name, coerce(value)];
  };
  return (given) => Object.fromEntries(texts(given).map(entry));
}
