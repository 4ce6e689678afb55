import { z } from 'zod';
import { ENGINE_NAMES } from '../../core/engines.js';
import { MODEL_FORMATS, PROFILES, type Box } from '../../core/messages/work.js';

/** An id, or an index. */
export const id = z.uint32();
export const count = z.int().nonnegative();
/** Zod's numbers are finite. */
export const finite = z.number();
/** A bound or a limit, which may be infinite. */
export const extended = z.custom<number>((value) => typeof value === 'number' && !Number.isNaN(value), 'not a number');

export const bytes = z.custom<Uint8Array>((value) => value instanceof Uint8Array, 'not bytes');
export const numbers = z.custom<Float64Array>(
  (value) => value instanceof Float64Array && !value.includes(NaN),
  'not an array of numbers',
);
const sides = z.custom<Int32Array>(
  (value) => value instanceof Int32Array && value.every((side) => side >= 0),
  'not an array of indices',
);
export const strings = z.array(z.string());

const isPaired = (box: Box): boolean => box.sides.length === box.values.length;
const UNPAIRED = 'sides and values differ in length';

export const subproblem = z.object({ sides, values: numbers, model: id }).refine(isPaired, UNPAIRED);

export const treeNodes = z.array(
  z.object({ sides, values: numbers, bound: extended, estimate: extended }).refine(isPaired, UNPAIRED),
);

export const rows = z
  .object({ starts: sides, columns: sides, values: numbers, lower: numbers, upper: numbers })
  .refine(
    ({ starts, columns, values, lower, upper }) =>
      starts.length === lower.length + 1 && upper.length === lower.length && columns.length === values.length,
    'the parts of some rows differ in length',
  );

const parameters = z.record(z.string(), z.string());

export const jobSpec = z.object({
  models: z.array(z.object({ name: z.string(), format: z.enum(MODEL_FORMATS), bytes })).min(1),
  parameters,
  settings: z.array(parameters),
  cutoff: extended.nullable(),
  start: z
    .object({ names: strings, values: numbers, hint: z.boolean().optional() })
    .refine((start) => start.names.length === start.values.length, 'names and values differ in length')
    .nullable(),
  share: z.boolean(),
  trace: z.boolean(),
  log: z.boolean().optional(),
  deterministic: z.boolean().optional(),
  progressNodes: count.optional(),
  screen: z.enum(['lazy', 'solutions']).optional(),
});

export const variant = z.object({
  solver: z.enum(ENGINE_NAMES),
  profile: z.enum(PROFILES),
  settings: id.nullable(),
  seed: count,
  shareable: z.boolean(),
  careful: z.boolean(),
});

export const snapshot = z.object({ variant, bytes });

export const solution = z.object({
  model: id,
  value: finite,
  objective: finite,
  values: numbers,
  doubt: finite.nonnegative().optional(),
});

export const halving = z.object({ variable: id, at: finite });
