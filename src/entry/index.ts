export type { ModelSource } from '../model/input/index.js';
export { createPool, type AgentEvent, type Pool, type PoolOptions } from '../api/library/pool.js';
export { SolveError } from '../api/library/solve-error.js';
export { solve } from '../api/library/solve.js';
export type {
  Candidate,
  Conflict,
  LazyConstraint,
  Incumbent,
  JobOptions,
  Progress,
  Result,
  SolveOptions,
  Status,
  Strategy,
  TraceEvent,
  WorkerSummary,
} from '../api/library/types.js';
export * from '../model/builder/index.js';
export { InputError, type ErrorCode } from '../core/errors.js';
export {
  connect,
  ServiceError,
  type Client,
  type ConnectOptions,
  type RemoteSolveOptions,
} from '../api/client/index.js';
