import { z } from 'zod';

const maybe = z.number().nullable().default(null);

/** What a contender says about one solve. Times are seconds on its own clock. */
export const answerSchema = z.object({
  /** A status of dscip's results. */
  status: z.string(),
  objective: maybe,
  bound: maybe,
  nodes: maybe,
  firstSeconds: maybe,
  bestSeconds: maybe,
  /** The share of worker time without a task: over the whole job, and once the tree was shared. */
  idle: maybe,
  idleInTree: maybe,
  peakBytes: maybe,
});
export type Answer = z.output<typeof answerSchema>;

export const runSchema = answerSchema.extend({
  contender: z.string(),
  model: z.string(),
  seed: z.number(),
  timeLimit: z.number(),
  /** The wall time of the whole process. */
  seconds: z.number(),
  verdict: z.enum(['right', 'limit', 'wrong', 'failed']),
  /** Why the run is wrong or failed. */
  problem: z.string().nullable(),
});
export type Run = z.output<typeof runSchema>;

export const resultsSchema = z.object({
  version: z.literal(1),
  machine: z.string(),
  threads: z.number(),
  /** The peak memory of a Node process that does nothing. */
  nodeBytes: z.number(),
  runs: z.array(runSchema),
});
export type SpeedResults = z.output<typeof resultsSchema>;

/** One solve, as a contender is asked for it. Seed 0 stands for the solver's default. */
export interface Request {
  path: string;
  seed: number;
  threads: number;
  timeLimit: number;
}

/** The interface of the files in bench/contenders too. */
export interface Contender {
  /** A command that succeeds only where the contender is installed. */
  probe?(tools: Tools): string[];
  command(request: Request, tools: Tools): string[];
  /** By default, the last line of the output is the answer in JSON. */
  parse?(output: string): unknown;
}

export interface Tools {
  python: string;
}
