// What a table of options is, and what every interface needs from one.
import { inspect } from 'node:util';
import { InputError } from '../errors.js';
import type { Kind } from './kinds.js';

export interface Option<Value = unknown> {
  kind: Kind<Value>;
  /** One line for `--help`, the OpenAPI description and editors. */
  help: string;
  default?: Value;
  /** Its name as a flag and in a query, where that is not its own. */
  flag?: string;
  /** More names in the service's query. */
  queryAliases?: readonly string[];
  /** More names in the AMPL protocol, which users of other solvers already have in their scripts. */
  amplAliases?: readonly string[];
  /** Its documented name in the AMPL protocol, where that is not its own in lower case. */
  amplName?: string;
  /** What a job document holds in place of `kind`, since the service takes no paths. It is then not in the query. */
  remoteKind?: Kind;
  /** Why the service cannot take it. */
  localOnly?: string;
  /** Only dscip's own code passes it, so it has no flag and no documentation. */
  internal?: boolean;
}

export type OptionTable = Record<string, Option>;

export type ValueOf<Of> = Of extends Kind<infer Value> ? Value : never;

/** The type of the object that holds a table's options. */
export type OptionsOf<Table extends OptionTable> = {
  -readonly [Name in keyof Table as Table[Name] extends { internal: true } ? never : Name]?: ValueOf<
    Table[Name]['kind']
  >;
};

type Defaults<Table extends OptionTable> = {
  [Name in keyof Table as Table[Name] extends { default: unknown } ? Name : never]: ValueOf<Table[Name]['kind']>;
};

/** Throws an InputError that names the option. Undefined stands for an option that was not given. */
export function checkValue(name: string, value: unknown, kind: Kind): void {
  if (value === undefined || kind.test(value)) return;
  const shown = inspect(value, { breakLength: Infinity, maxArrayLength: 20 });
  throw new InputError(`${name} must be ${kind.expected}, not ${shown}`);
}

/** Also refuses unknown options, which are mostly misspelt ones. */
export function checkOptions(table: OptionTable, options: object): void {
  for (const [name, value] of Object.entries(options)) {
    if (Object.hasOwn(table, name)) checkValue(name, value, table[name]!.kind);
    else if (value !== undefined) throw new InputError(`unknown option ${name}`);
  }
}

export function withDefaults<Table extends OptionTable, Given extends object>(
  table: Table,
  options: Given,
): Given & Defaults<Table> {
  const defaults = Object.entries(table)
    .filter(([name, option]) => option.default !== undefined && Reflect.get(options, name) === undefined)
    .map(([name, option]) => [name, option.default]);
  return { ...options, ...Object.fromEntries(defaults) } as Given & Defaults<Table>;
}

/** An option that text can give. */
export type SpeltOption = Option & { kind: Required<Pick<Kind, 'text'>> };

export function speltOptions(table: OptionTable): [name: string, option: SpeltOption][] {
  return Object.entries(table).filter(
    (entry): entry is [string, SpeltOption] => entry[1].kind.text !== undefined && !entry[1].internal,
  );
}

/** `timeLimit` is `time-limit`. */
export function flagName(name: string, option?: Option): string {
  return option?.flag ?? name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

/** An option's names in the AMPL protocol, in lower case. The first is the documented one. */
export function amplNames(name: string, option: Option): string[] {
  const flag = flagName(name, option);
  const own = [(option.flag ?? name).toLowerCase(), flag.replaceAll('-', '_'), flag];
  return [...new Set([option.amplName ?? [], own, option.amplAliases ?? []].flat())];
}
