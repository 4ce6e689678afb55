// 'dscip/client'. Nothing that this imports may load the addon or SCIP.
export { connect, ServiceError } from '../client/index.js';
export type { Client, ConnectOptions, RemoteSolveOptions } from '../client/index.js';
export type { ModelSource } from '../input/index.js';
export { SolveError } from '../library/solve-error.js';
export type { Incumbent, Progress, Result, Status } from '../library/types.js';
export { InputError } from '../support/errors.js';
export * from '../model/index.js';
