import { z } from 'zod';
import { RULINGS } from '../../core/messages/commands.js';
import { OUTCOMES } from '../../core/messages/reports.js';
import { answer, question } from './inquiry-schemas.js';
import { ProtocolError } from './protocol.js';
import * as work from './work-schemas.js';

const { id, count, finite, extended } = work;

function typed<const Type extends string, Shape extends z.ZodRawShape>(
  type: Type,
  shape: Shape,
): z.ZodObject<{ type: z.ZodLiteral<Type> } & Shape> {
  return z.object({ type: z.literal(type), ...shape });
}

const ofJob = { job: count.lt(2 ** 48) };
const ofTask = { ...ofJob, task: count };
const pseudocosts = work.numbers.nullable();
const relaxation = z.object({ values: work.numbers, costs: work.numbers });
const modelSize = z.object({ variables: count, integers: count, constraints: count });
const batch = z
  .object({
    limit: extended,
    hinted: z.boolean(),
    work: extended,
    open: extended,
    nodes: extended,
    gap: extended,
    absoluteGap: extended,
  })
  .optional();
const standing = { bound: extended, limit: extended, nodes: count, busy: finite.nonnegative() };

/** `open`, `tree` and `incumbent` lack their cargo, which the agent has from an earlier message. */
const command = z.discriminatedUnion('type', [
  typed('open', { ...ofJob, rank: count.optional(), timeLeft: finite.optional() }),
  typed('close', ofJob),
  typed('record', { ...ofJob, value: finite, foundAt: finite }),
  typed('incumbent', ofJob),
  typed('divide', { ...ofTask, count, names: work.strings.nullable(), bound: z.boolean().optional() }),
  typed('solve', {
    ...ofTask,
    subproblem: work.subproblem,
    variant: work.variant,
    optional: z.boolean().optional(),
    batch,
  }),
  typed('share', ofTask),
  typed('tree', ofJob),
  typed('explore', { ...ofTask, nodes: work.treeNodes, pseudocosts, batch }),
  typed('give', { ...ofTask, count, pseudocosts: z.boolean() }),
  typed('survey', ofTask),
  typed('relax', ofTask),
  typed('pause', ofTask),
  typed('resume', ofTask),
  typed('improve', { ...ofJob, variant: work.variant, guide: relaxation.optional() }),
  typed('stop', ofTask),
  typed('lazy', { ...ofJob, rows: work.rows }),
  typed('ruling', { ...ofJob, id: count, ruling: z.enum(RULINGS) }),
  typed('ask', { ...ofTask, question }),
]);

/** A `record` report is a frame of its own. */
const report = z.discriminatedUnion('type', [
  typed('loaded', {
    ...ofJob,
    model: id,
    sense: z.literal([1, -1]),
    warnings: work.strings,
  }),
  typed('hard-numbers', {
    ...ofJob,
    model: id,
    row: z.string().nullable(),
    least: finite,
    most: finite,
    variable: z.string(),
  }),
  typed('names', { ...ofJob, model: id, names: work.strings }),
  typed('incumbent', { ...ofJob, solution: work.solution }),
  typed('rejected', { ...ofJob, value: finite }),
  typed('candidate', { ...ofJob, id: count, assignment: z.string(), solution: work.solution }),
  typed('applied', { ...ofJob, value: finite, foundAt: finite, queuedAt: finite, appliedAt: finite }),
  typed('progress', { ...ofTask, open: count, done: finite, ...standing }),
  typed('presolved', { ...ofJob, before: modelSize, after: modelSize.nullable() }),
  typed('divided', { ...ofTask, halvings: z.array(work.halving) }),
  typed('snapshot', { ...ofTask, bytes: work.bytes.nullable() }),
  typed('nodes', { ...ofTask, nodes: work.treeNodes, pseudocosts, limit: extended }),
  typed('frontier', { ...ofTask, nodes: work.treeNodes, limit: extended }),
  typed('worked', { ...ofTask, nodes: count, work: count, bound: extended }),
  typed('relaxation', { ...ofTask, relaxation }),
  typed('hungry', ofTask),
  typed('ended', { ...ofTask, outcome: z.enum(OUTCOMES), ...standing }),
  typed('answer', { ...ofTask, answer, final: z.boolean() }),
  typed('warning', { ...ofJob, text: z.string() }),
  typed('failed', { ...ofJob, cause: z.enum(['input', 'solver', 'unfit']), message: z.string() }),
  typed('left', ofJob),
]);

/** Text that ends up in logs and tables. */
const label = z.string().regex(/^\P{Cc}{1,300}$/u, 'not a short printable line');

const toAgent = z.discriminatedUnion('type', [
  typed('welcome', { name: label, timeout: finite.min(10).max(2 ** 31 - 1) }),
  typed('spec', { ...ofJob, spec: work.jobSpec }),
  typed('snapshot', { ...ofJob, snapshot: work.snapshot }),
  typed('solution', { ...ofJob, solution: work.solution }),
  typed('forget', ofJob),
  typed('command', { worker: id, command }),
]);

const toCoordinator = z.discriminatedUnion('type', [
  typed('hello', { name: label, scip: label, clock: label.nullable() }),
  typed('joined', { workers: z.array(id) }),
  typed('lost', { worker: id, reason: z.string() }),
  typed('report', { worker: id, report }),
]);

export type WireCommand = z.infer<typeof command>;
export type WireReport = z.infer<typeof report>;
export type ToAgent = z.infer<typeof toAgent>;
export type ToCoordinator = z.infer<typeof toCoordinator>;
export type Hello = Extract<ToCoordinator, { type: 'hello' }>;

export function checkToAgent(message: unknown): ToAgent {
  return check(toAgent, message);
}

export function checkToCoordinator(message: unknown): ToCoordinator {
  return check(toCoordinator, message);
}

function check<Message>(schema: z.ZodType<Message>, message: unknown): Message {
  const result = schema.safeParse(message);
  if (result.success) return result.data;
  const issue = result.error.issues[0];
  throw new ProtocolError(`bad message at ${issue?.path.join('.') || 'its top'}: ${issue?.message}`);
}
