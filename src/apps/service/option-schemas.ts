// A job's options as the service takes them, in a query and in a job document. Both follow from the table of options.
import { z } from 'zod';
import type { JobOptions, ScipParameters } from '../../api/library/types.js';
import { InputError } from '../../core/errors.js';
import type { Kind } from '../../core/options/kinds.js';
import { JOB_OPTIONS, SOLVE_OPTIONS } from '../../core/options/solve-options.js';
import { speltOptions, type Option, type SpeltOption } from '../../core/options/table.js';

/** Content only: to the library, a string in `start` or `settings` would be a path. */
export interface SubmittedOptions extends JobOptions {
  start?: Record<string, number>;
  settings?: ScipParameters[];
}

export function schemaOfKind<Value>(kind: Kind<Value>): z.ZodType<Value> {
  if (kind.items !== undefined) return z.array(schemaOfKind(kind.items)) as z.ZodType as z.ZodType<Value>;
  return z.custom<Value>((value) => kind.test(value), `expected ${kind.expected}`).meta({ ...kind.schema });
}

function described(schema: z.ZodType, option: Option): z.ZodType {
  const meta = { description: option.help, ...(option.default !== undefined && { default: option.default }) };
  return schema.meta({ ...schema.meta(), ...meta }).optional();
}

export const documentOptions = z.strictObject(
  Object.fromEntries(
    Object.entries<Option>(SOLVE_OPTIONS).flatMap(([name, option]) => {
      const kind = Object.hasOwn(JOB_OPTIONS, name) ? option.kind : option.remoteKind;
      return kind === undefined ? [] : [[name, described(schemaOfKind(kind), option)]];
    }),
  ),
) as z.ZodType<SubmittedOptions>;

const IN_QUERY = speltOptions(JOB_OPTIONS).map(([name, option]) => ({ name, field: option.flag ?? name, option }));

function queryField({ kind }: SpeltOption): z.ZodType {
  const { text } = kind;
  const typed = text.type === 'number' || text.type === 'boolean' || kind.choices !== undefined;
  return (text.type === 'repeated' ? z.array(z.string()) : z.string())
    .transform((given) => text.parse([given].flat()))
    .refine((value) => value !== undefined, `expected ${text.expected}`)
    .meta(typed ? { ...kind.schema } : {});
}

/** The options' part of a query, by the name of each field. */
export const queryOptions = Object.fromEntries(
  IN_QUERY.map(({ field, option }) => [field, described(queryField(option), option)]),
);

/** Gives the checked fields of a query the names of their options. */
export function nameOptions(fields: object): object {
  const nameOf = (field: string): string => IN_QUERY.find((each) => each.field === field)?.name ?? field;
  return Object.fromEntries(Object.entries(fields).map(([field, value]) => [nameOf(field), value]));
}

/** A query's texts by field. Aliases and the command line's spellings work too. */
export function queryFields(query: URLSearchParams): object {
  const fields = new Map<string, string | string[]>();
  for (const [key, value] of query) {
    const spelt = key.replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase());
    const known = IN_QUERY.find(({ field, option }) => field === spelt || option.queryAliases?.includes(spelt));
    const field = known?.field ?? spelt;
    const repeats = known?.option.kind.text.type === 'repeated';
    if (!repeats && fields.has(field)) throw new InputError(`${key} is given twice`);
    fields.set(field, repeats ? [fields.get(field) ?? [], value].flat() : value);
  }
  return Object.fromEntries(fields);
}
