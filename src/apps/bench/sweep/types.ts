import { z } from 'zod';

/** One way to solve every instance. */
const columnSchema = z.object({
  /** K, or null for the strategy `auto`. */
  split: z.number().nullable(),
  share: z.boolean(),
});
export type Column = z.output<typeof columnSchema>;

const runSchema = columnSchema.extend({
  cities: z.number(),
  /** As in `dscip tsp --cities N --seed S`. */
  seed: z.number(),
  status: z.enum(['optimal', 'time-limit']),
  timeLimit: z.number().nullable(),
  objective: z.number().nullable(),
  seconds: z.number(),
  nodes: z.number(),
  /** The size of the pool when the run ended. */
  workers: z.number(),
  hosts: z.array(z.object({ host: z.string(), tasks: z.number(), busy: z.number() })),
});
export type Run = z.output<typeof runSchema>;

export const resultsSchema = z.object({ version: z.literal(1), machine: z.string(), runs: z.array(runSchema) });
export type SweepResults = z.output<typeof resultsSchema>;

/** The runs that a sweep is made of: each column, for each seed, for each number of cities. */
export interface Design {
  cities: number[];
  seeds: number[];
  /** Speed-ups are against the first. */
  columns: Column[];
}

export function labelOf({ split, share }: Column): string {
  if (split === null) return 'auto';
  return share ? `K=${split}` : `K=${split}, records off`;
}
