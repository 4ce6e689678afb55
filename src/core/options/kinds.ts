// The kinds of value that options take. They use no schema library, because loading one would slow every start.
import { ASSIGNMENTS_TEXT, BOOLEAN_TEXT, NUMBER_TEXT, splitNames, WORD_TEXT, type Spelling } from './text.js';

export interface Kind<Value = unknown> {
  /** What a value must be, to follow "must be" in a message. */
  expected: string;
  test(value: unknown): value is Value;
  /** Absent if no text can give such a value. */
  text?: Spelling<unknown>;
  /** As OpenAPI 3.0 describes it. Absent if JSON cannot hold such a value. */
  schema?: object;
  /** The only words that it takes. */
  choices?: readonly string[];
  /** The kind of a list's entries, so that a message can point to one. */
  items?: Kind;
}

/** A kind with a known type of text, from which the command line's types follow. */
export type Spelt<Value, Type extends Spelling<unknown>['type']> = Kind<Value> & { text: { type: Type } };

export type ScipParameters = Record<string, string | number | boolean>;

/** A kind that only the library takes. */
export function custom<Value>(expected: string, test: (value: unknown) => boolean): Kind<Value> {
  return { expected, test: test as Kind<Value>['test'] };
}

export function number(expected: string, test: (value: number) => boolean, range = {}): Spelt<number, 'number'> {
  return {
    ...custom<number>(expected, (value) => typeof value === 'number' && test(value)),
    text: NUMBER_TEXT,
    schema: { type: 'number', ...range },
  };
}

export function whole(least: number, most = Infinity): Spelt<number, 'number'> {
  return number(
    most === Infinity ? `a whole number from ${least}` : `a whole number from ${least} to ${most}`,
    (value) => Number.isInteger(value) && value >= least && value <= most,
    { type: 'integer', minimum: least, ...(most < Infinity && { maximum: most }) },
  );
}

export const NOT_NEGATIVE = number('a number from 0', (value) => value >= 0, { minimum: 0 });
export const POSITIVE = number('a number above 0', (value) => value > 0, { minimum: 0, exclusiveMinimum: true });

export const BOOLEAN: Spelt<boolean, 'boolean'> = {
  ...custom<boolean>('true or false', (value) => typeof value === 'boolean'),
  text: BOOLEAN_TEXT,
  schema: { type: 'boolean' },
};

/** Text that is not empty. */
export function word(expected: string): Spelt<string, 'word'> {
  return {
    ...custom<string>(expected, (value) => typeof value === 'string' && value !== ''),
    text: WORD_TEXT,
    schema: { type: 'string' },
  };
}

export const PATH = word('a path');

export function oneOf<const Word extends string>(choices: readonly Word[]): Spelt<Word, 'word'> {
  return {
    ...custom<Word>(`one of ${choices.join(', ')}`, (value) => choices.includes(value as Word)),
    text: WORD_TEXT,
    schema: { type: 'string', enum: choices },
    choices,
  };
}

function alone(texts: string[]): string | string[] {
  return texts.length === 1 ? texts[0]! : texts;
}

export function oneOrMoreOf<const Word extends string>(choices: readonly Word[]): Spelt<Word | Word[], 'word'> {
  const one = oneOf(choices);
  const test = (value: unknown): boolean => [value].flat().length > 0 && [value].flat().every((it) => one.test(it));
  return {
    ...custom<Word | Word[]>(`${choices.join(', ')} or a list of those`, test),
    text: { type: 'word', expected: 'names with commas between', parse: (texts) => alone(texts.flatMap(splitNames)) },
    schema: { anyOf: [one.schema, { type: 'array', items: one.schema, minItems: 1 }] },
  };
}

export function differentNames(most: number): Spelt<string[], 'word'> {
  const name = word('a name');
  const test = (value: unknown): boolean =>
    Array.isArray(value) &&
    value.length > 0 &&
    value.length <= most &&
    new Set(value).size === value.length &&
    value.every((each) => name.test(each));
  return {
    ...custom<string[]>(`a list of 1 to ${most} different names`, test),
    text: { type: 'word', expected: 'names with commas between', parse: (texts) => texts.flatMap(splitNames) },
    schema: { type: 'array', items: name.schema, minItems: 1, maxItems: most, uniqueItems: true },
  };
}

export function listOf<Value>(items: Kind<Value>): Kind<Value[]> {
  return {
    ...custom<Value[]>('a list', (value) => Array.isArray(value) && value.every((each) => items.test(each))),
    schema: { type: 'array', items: items.schema },
    items,
  };
}

function byName<Value>(
  expected: string,
  test: (value: unknown) => boolean,
  entry: object,
): Kind<Record<string, Value>> {
  const fits = (value: unknown): boolean =>
    typeof value === 'object' && value !== null && !Array.isArray(value) && Object.values(value).every(test);
  return { ...custom(expected, fits), schema: { type: 'object', additionalProperties: entry } };
}

const SCALARS = ['string', 'number', 'boolean'];

export const VALUES = byName<number>('an object of finite numbers by variable name', Number.isFinite, {
  type: 'number',
});

export const PARAMETERS: Spelt<ScipParameters, 'repeated'> = {
  ...byName<ScipParameters[string]>('an object of SCIP parameters', (value) => SCALARS.includes(typeof value), {
    anyOf: SCALARS.map((type) => ({ type })),
  }),
  text: ASSIGNMENTS_TEXT,
};

export const PATH_OR_VALUES: Spelt<string | Record<string, number>, 'word'> = {
  ...custom('a path, or finite numbers by variable name', (value) => PATH.test(value) || VALUES.test(value)),
  text: WORD_TEXT,
};

export const PATHS_OR_PARAMETERS: Spelt<string | ScipParameters | (string | ScipParameters)[], 'repeated'> = {
  ...custom('a path or an object of SCIP parameters, or a list of those', (value) =>
    [value].flat().every((entry) => PATH.test(entry) || PARAMETERS.test(entry)),
  ),
  text: { type: 'repeated', expected: 'a path', parse: alone },
};

/** The interface of the options states each function's own signature. */
export const FUNCTION = custom<(...args: never[]) => unknown>('a function', (value) => typeof value === 'function');

export const SIGNAL = custom<AbortSignal>(
  'an AbortSignal',
  (value) => typeof (value as AbortSignal | null)?.addEventListener === 'function',
);
