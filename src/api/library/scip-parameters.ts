import { InputError } from '../../core/errors.js';
import type { Parameters } from '../../core/messages/work.js';
import { readSettings } from '../../model/input/index.js';
import type { ScipParameters, SolveOptions } from './types.js';

/** The limits that SCIP would apply to each worker alone, and that dscip applies to the job. */
export interface JobLimits {
  time?: number;
  gap?: number;
  absoluteGap?: number;
}

export interface GivenParameters {
  parameters: Parameters;
  settings: Parameters[];
  /** Taken out of the other two. */
  limits: JobLimits;
}

function asText(parameters: ScipParameters): Parameters {
  return Object.fromEntries(Object.entries(parameters).map(([name, value]) => [name, String(value)]));
}

/** The last source that has the limit counts. */
function takeLimit(sources: Parameters[], name: string): number | undefined {
  let limit: number | undefined;
  for (const parameters of sources) {
    const text = parameters[name];
    if (text === undefined) continue;
    limit = text.trim() === '' ? NaN : Number(text);
    if (!(limit >= 0))
      throw new InputError(`bad value '${text}' for the SCIP parameter ${name}: expected a number from 0`);
    delete parameters[name];
  }
  return limit;
}

/** Reads the options `parameters` and `settings`, with their files. */
export async function readParameters(options: SolveOptions): Promise<GivenParameters> {
  const parameters = asText(options.parameters ?? {});
  const settings: Parameters[] = [];
  for (const entry of [options.settings ?? []].flat()) {
    settings.push(typeof entry === 'string' ? await readSettings(entry) : asText(entry));
  }
  const limit = (name: string): number | undefined => takeLimit([...settings, parameters], name);
  const limits = { time: limit('limits/time'), gap: limit('limits/gap'), absoluteGap: limit('limits/absgap') };
  return { parameters, settings, limits };
}
