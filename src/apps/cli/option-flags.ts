// The flags of a table of options, and the way back from their values to the options.
import { InputError } from '../../core/errors.js';
import { flagName, speltOptions, type OptionTable, type SpeltOption } from '../../core/options/table.js';

type Kebab<Name> = Name extends `${infer First}${infer Rest}`
  ? `${First extends Lowercase<First> ? First : `-${Lowercase<First>}`}${Kebab<Rest>}`
  : '';

interface FlagTypes {
  /** Read as text, so that an error can quote what the user typed. */
  number: { type: 'string'; coerce(typed: string | string[]): number };
  boolean: { type: 'boolean' };
  word: { type: 'string' };
  repeated: { type: 'string'; array: true };
}

type FlagsOf<Table extends OptionTable> = {
  [
    Name in keyof Table as Table[Name] extends { internal: true }
      ? never
      : Table[Name]['kind'] extends { text: object }
        ? Table[Name] extends { flag: infer Flag extends string }
          ? Flag
          : Kebab<Name>
        : never
  ]: FlagTypes[NonNullable<Table[Name]['kind']['text']>['type']];
};

function read(flag: string, { kind }: SpeltOption, given: unknown): unknown {
  const texts = [given].flat().map(String);
  const value = kind.text.parse(texts);
  if (value !== undefined) return value;
  const wrong = texts.find((text) => kind.text.parse([text]) === undefined);
  if (wrong === undefined) throw new InputError(`--${flag} is given more than once`);
  throw new InputError(`--${flag} must be ${kind.text.expected}, not '${wrong}'`);
}

function shown(value: unknown): string {
  return typeof value === 'string' ? value : JSON.stringify(value);
}

function declare(flag: string, option: SpeltOption, group: string | undefined): object {
  const { text, choices } = option.kind;
  return {
    describe: option.help,
    // No flag has a default of its own, so that one that was not given is undefined.
    ...(option.default !== undefined && { defaultDescription: shown(option.default) }),
    ...(group !== undefined && { group }),
    ...(choices && { choices }),
    ...(text.type === 'boolean' ? { type: 'boolean' } : { type: 'string', requiresArg: true }),
    ...(text.type === 'repeated' && { array: true }),
    ...(text.type === 'number' && { coerce: (typed: unknown) => read(flag, option, typed) }),
  };
}

/** For yargs. `group` is their heading in `--help`. */
export function flagsOf<Table extends OptionTable>(table: Table, group?: string): FlagsOf<Table> {
  const entries = speltOptions(table).map(([name, option]) => {
    const flag = flagName(name, option);
    return [flag, declare(flag, option, group)];
  });
  return Object.fromEntries(entries) as FlagsOf<Table>;
}

/** The options that the flags give. The library checks them. */
export function optionsOfFlags(table: OptionTable, flags: object): Record<string, unknown> {
  const entries = speltOptions(table).flatMap(([name, option]) => {
    const flag = flagName(name, option);
    const given: unknown = Reflect.get(flags, flag);
    return given === undefined ? [] : [[name, read(flag, option, given)] as const];
  });
  return Object.fromEntries(entries);
}
