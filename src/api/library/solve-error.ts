import { DscipError } from '../../core/errors.js';
import type { Result } from './types.js';

/** A job that could not be finished, through no fault of its input. */
export class SolveError extends DscipError {
  override readonly name = 'SolveError';

  /** `result` holds the best solution and bound so far, under the status `interrupted`. */
  constructor(
    message: string,
    readonly result: Result,
  ) {
    super('ERR_DSCIP_SOLVE', message);
  }
}
