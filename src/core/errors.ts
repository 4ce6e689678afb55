/** What kind of failure an error is. Unlike messages, codes stay the same between versions. */
export type ErrorCode =
  /** A model, option or file that the caller has to mend. */
  | 'ERR_DSCIP_INPUT'
  /** A job that could not be finished. */
  | 'ERR_DSCIP_SOLVE'
  | 'ERR_DSCIP_POOL_CLOSED'
  /** Workers that could not be started, mostly for want of SCIP or of the addon. */
  | 'ERR_DSCIP_START'
  | 'ERR_DSCIP_WRITE'
  /** A service that cannot be reached, or that refuses a request. */
  | 'ERR_DSCIP_SERVICE';

export class DscipError extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** A model, option or file that the caller has to mend. The command line exits with 2 for it. */
export class InputError extends DscipError {
  override readonly name = 'InputError';

  constructor(message?: string, options?: ErrorOptions) {
    super('ERR_DSCIP_INPUT', message ?? '', options);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
