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
  /** Each incumbent as [seconds since the process began, objective]. Null where the contender does not tell. */
  trail: z
    .array(z.tuple([z.number(), z.number()]))
    .nullable()
    .default(null),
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
  /** Null for an infeasible model. */
  optimum: maybe,
  /** Between the objective and the bound at the end, from 0 to 1. */
  gap: maybe,
  /** What the contender's label stood for, if it is a variant. */
  variant: z.string().nullable().default(null),
});
export type Run = z.output<typeof runSchema>;

export const resultsSchema = z.object({
  /** The runs of version 1 have no trail, optimum, gap or variant. */
  version: z.literal([1, 2]),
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
  /**
   * By default, the last line of the output is the answer in JSON. Earlier lines may give the trail as it grows, each as
   * `{"type": "record", "objective": VALUE, "at": MILLISECONDS}` on CLOCK_MONOTONIC.
   */
  parse?(output: string, request: Request): unknown;
  /** It always gets one thread, and may run beside others of its kind. */
  oneThread?: boolean;
  /** Variables that are added to its environment. */
  environment?: Record<string, string>;
}

export interface Tools {
  python: string;
}
