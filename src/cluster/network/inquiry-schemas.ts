import { z } from 'zod';
import { extended, finite, numbers, solution, strings } from './work-schemas.js';

export const question = z.discriminatedUnion('type', [
  z.object({ type: z.literal('duals'), solution }),
  z.object({ type: z.literal('conflict') }),
]);

const linearForm = z
  .object({ variables: strings, coefficients: numbers, lower: extended, upper: extended })
  .refine((form) => form.variables.length === form.coefficients.length, 'variables and coefficients differ in length');

export const answer = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('duals'),
    objective: finite,
    constraints: strings,
    duals: numbers,
    slacks: numbers,
    reducedCosts: numbers,
  }),
  z.object({
    type: z.literal('conflict'),
    constraints: z.array(z.object({ name: z.string(), form: z.union([linearForm, z.string(), z.null()]) })),
    bounds: z.array(z.object({ variable: z.string(), side: z.enum(['lower', 'upper']), value: extended })),
    minimal: z.boolean(),
  }),
  z.object({ type: z.literal('none'), reason: z.string() }),
]);
