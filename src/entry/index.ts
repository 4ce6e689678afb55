export type { ModelSource } from '../input/index.js';
export { createPool, type AgentEvent, type Pool, type PoolOptions } from '../library/pool.js';
export { SolveError } from '../library/solve-error.js';
export { solve } from '../library/solve.js';
export type {
  Incumbent,
  JobOptions,
  Progress,
  Result,
  SolveOptions,
  Status,
  Strategy,
  TraceEvent,
  WorkerSummary,
} from '../library/types.js';
export * from '../model/index.js';
export { InputError } from '../support/errors.js';
export { connect, ServiceError, type Client, type ConnectOptions, type RemoteSolveOptions } from '../client/index.js';
