/** The shapes of requests, answers and stored jobs. They check what comes in, and become the OpenAPI description. */
import { z } from 'zod';
import { ENGINE_NAMES } from '../../core/engines.js';
import { JOB_STATES, type JobDetails, type JobSummary } from '../../api/client/protocol.js';
import type { Incumbent, Progress, Result } from '../../api/library/types.js';
import { MODEL_FORMATS, type ModelFormat } from '../../core/messages/work.js';
import { InputError } from '../../core/errors.js';
import { VALUES } from '../../core/options/kinds.js';
import { documentOptions, nameOptions, queryFields, queryOptions, schemaOfKind } from './option-schemas.js';
import type { SubmittedOptions } from './option-schemas.js';

export type { SubmittedOptions };

// z.record would drop a variable named `__proto__`.
const values = schemaOfKind(VALUES);
const name = z.string();
const format = z.enum(MODEL_FORMATS);
const known = z.number().nullable();

const queryNumber = z.string().trim().min(1).transform(Number).pipe(z.number('expected a number'));
const queryFlag = z.stringbool().meta({ type: 'boolean' });

type Submitted = SubmittedOptions & { format?: ModelFormat; name?: string };

export const submitQuery = z
  .strictObject({
    format: format.describe("The model's format. Default: told from its name and content").optional(),
    name: name.describe("The model's file name, for display").optional(),
    ...queryOptions,
  })
  .transform((fields): Submitted => nameOptions(fields));

/** The query of a `POST /jobs` whose body is a model. */
export function readSubmitQuery(query: URLSearchParams): Submitted {
  return check(submitQuery, queryFields(query));
}

const model = z
  .strictObject({
    name,
    format,
    text: z.string(),
    base64: z.string().describe('The bytes of a file, possibly compressed, in place of `text`'),
    columns: z.array(z.string()).describe("The variables' names by position, as in a .col file"),
    rows: z.array(z.string()).describe("The constraints' names by position, as in a .row file"),
  })
  .partial()
  .refine((entry) => (entry.text === undefined) !== (entry.base64 === undefined), 'expected either text or base64');

export const jobDocument = z.strictObject({
  models: z.array(model).min(1).describe('One model, or the subproblems of one problem'),
  options: documentOptions.optional(),
});

export const listQuery = z.strictObject({
  state: z.enum(JOB_STATES).optional(),
  limit: queryNumber.pipe(z.int().min(0)).meta({ type: 'integer' }).optional(),
});
export const eventsQuery = z.strictObject({
  incumbents: queryFlag.describe('False leaves out the incumbent events, which can be large').optional(),
});
export const cancelQuery = z.strictObject({
  remove: queryFlag.describe('True also removes the job and its result').optional(),
});

const status = z.enum([
  'optimal',
  'infeasible',
  'unbounded',
  'infeasible-or-unbounded',
  'cutoff',
  'time-limit',
  'gap-limit',
  'node-limit',
  'memory-limit',
  'interrupted',
]);
export const hosts = z.array(z.object({ host: z.string(), workers: z.int(), busy: z.int() }));
export const history = z.array(z.object({ seconds: z.number(), objective: known, bound: known }));
export const incumbent = z.object({
  seconds: z.number(),
  objective: z.number(),
  values,
}) satisfies z.ZodType<Incumbent>;
const standing = { seconds: z.number(), objective: known, bound: known, gap: known, nodes: z.number() };
const progress = z.object({ ...standing, workers: z.int(), busy: z.int(), hosts }) satisfies z.ZodType<Progress>;

export const result = z.object({
  status,
  ...standing,
  values: values.nullable(),
  warnings: z.array(z.string()),
  workers: z.array(
    z.object({
      host: z.string(),
      solver: z.array(z.enum(ENGINE_NAMES)).default([]),
      tasks: z.int(),
      nodes: z.number(),
      busy: z.number(),
      records: z.int(),
    }),
  ),
  duals: values.optional(),
  slacks: values.optional(),
  reducedCosts: values.optional(),
  conflict: z
    .object({
      constraints: z.array(z.string()),
      bounds: z.array(z.object({ variable: z.string(), side: z.enum(['lower', 'upper']) })),
      minimal: z.boolean(),
    })
    .optional(),
  explanation: z.array(z.string()).optional(),
  solutions: z.array(z.object({ objective: z.number(), values })).optional(),
}) satisfies z.ZodType<Result>;

const time = z.string().meta({ format: 'date-time' });
export const jobSummary = z.object({
  id: z.string(),
  name: z.string(),
  state: z.enum(JOB_STATES),
  submitted: time,
  started: time.nullable(),
  finished: time.nullable(),
  status: status.nullable(),
  objective: known,
  error: z.object({ kind: z.enum(['input', 'solver']), message: z.string() }).nullable(),
}) satisfies z.ZodType<JobSummary>;

export const jobDetails = jobSummary.extend({
  result: result.nullable(),
  progress: progress.nullable(),
  history,
}) satisfies z.ZodType<JobDetails>;

export const refusal = z.object({ error: z.string() });

/** Throws an InputError that names the first wrong field. */
export function check<T>(schema: z.ZodType<T>, value: unknown): T {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  const path = issue?.path.join('.') ?? '';
  const problem =
    issue?.code === 'unrecognized_keys'
      ? `unknown option ${issue.keys.join(', ')}`
      : (issue?.message.replace(/^Invalid (input|option): /, '') ?? 'invalid');
  throw new InputError(path ? `${path}: ${problem}` : problem);
}

export function jsonSchema(schema: z.ZodType, description?: string): object {
  const options = { target: 'openapi-3.0', io: 'input', unrepresentable: 'any' } as const;
  return { ...z.toJSONSchema(schema, options), ...(description !== undefined && { description }) };
}
