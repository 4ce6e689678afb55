// 'dscip/client'. Nothing that this imports may load the addon or SCIP.
export { connect, ServiceError } from '../api/client/index.js';
export type { Client, ConnectOptions, RemoteSolveOptions } from '../api/client/index.js';
export type { ModelSource } from '../model/input/index.js';
export { SolveError } from '../api/library/solve-error.js';
export type { Candidate, Conflict, Incumbent, Progress, Result, Status } from '../api/library/types.js';
export { InputError, type ErrorCode } from '../core/errors.js';
export * from '../model/builder/index.js';
