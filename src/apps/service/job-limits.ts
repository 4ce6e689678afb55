import { ENGINES } from '../../core/engines.js';
import { InputError } from '../../core/errors.js';
import type { SubmittedOptions } from './schemas.js';

/** What the operator allows each job. Infinity allows anything. */
export interface JobLimits {
  /** Seconds. */
  maxTimeLimit: number;
  /** MiB for each of its workers. */
  maxMemory: number;
}

const MEMORY = 'limits/memory';

/** The pool also takes SCIP's own parameter as the job's limit. */
export function timeLimitOf({ timeLimit, settings = [], parameters = {} }: SubmittedOptions): number {
  return (
    timeLimit ?? Number([...settings, parameters].findLast((set) => 'limits/time' in set)?.['limits/time'] ?? Infinity)
  );
}

/** A job's options, lowered to what is allowed. Throws if they ask for an engine that would not keep the limits. */
export function withinLimits(
  asked: SubmittedOptions,
  { maxTimeLimit, maxMemory }: JobLimits,
): { options: SubmittedOptions; warnings: string[] } {
  const options = { ...asked };
  const warnings: string[] = [];
  const seconds = timeLimitOf(asked);
  if (seconds > maxTimeLimit) {
    options.timeLimit = maxTimeLimit;
    if (seconds < Infinity) warnings.push(`the time limit was lowered to this service's ${maxTimeLimit} s`);
  }
  if (maxMemory === Infinity) return { options, warnings };

  const unbound = [asked.solver ?? []].flat().find((name) => !ENGINES[name].takesParameters);
  if (unbound !== undefined) {
    throw new InputError(`this service limits a job's memory, which ${ENGINES[unbound].title} cannot do: use SCIP`);
  }
  const own = [...(asked.settings ?? []), asked.parameters ?? {}].map((set) => Number(set[MEMORY]));
  const wanted = own.findLast((amount) => amount >= 0);
  if (wanted !== undefined && wanted > maxMemory) {
    warnings.push(`${MEMORY} was lowered to this service's ${maxMemory} MiB`);
  }
  options.parameters = { ...asked.parameters, [MEMORY]: Math.min(wanted ?? Infinity, maxMemory) };
  return { options, warnings };
}
