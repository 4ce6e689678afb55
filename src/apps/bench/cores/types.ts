import { z } from 'zod';
import type { JobOptions } from '../../../api/library/types.js';
import { answerSchema, runSchema } from '../speed/types.js';

/** Seconds are on the job's clock, which runs slow under emulation. */
export const outcomeSchema = answerSchema.extend({
  seconds: z.number(),
  /** Null if the search was never spread over the workers. */
  rampUp: z.number().nullable().default(null),
});
export type Outcome = z.output<typeof outcomeSchema>;

/** Its `contender` names the strategy and the solvers. */
const coresRunSchema = runSchema.extend({
  ...outcomeSchema.shape,
  cores: z.number(),
  /** Fewer than `cores` in an emulated run. */
  realCores: z.number(),
});
export type CoresRun = z.output<typeof coresRunSchema>;

export const resultsSchema = z.object({ version: z.literal(1), machine: z.string(), runs: z.array(coresRunSchema) });
export type CoresResults = z.output<typeof resultsSchema>;

export interface CoresRequest {
  path: string;
  cores: number;
  realCores: number;
  options: JobOptions & { timeLimit: number };
}

export function isEmulated({ cores, realCores }: { cores: number; realCores: number }): boolean {
  return realCores < cores;
}

/** From the coordinator's process. It gets a `CoresRequest` as its argument, and the agents' process ids as a message. */
export type CoordinatorMessage =
  | { type: 'listening'; address: string; token: string }
  | { type: 'solving' }
  | { type: 'ended'; outcome: Partial<Outcome> }
  | { type: 'failed'; message: string };
