import { parseAddress } from '../../cluster/network/address.js';
import type { AgentEvent } from '../../cluster/network/agent-event.js';
import { InputError } from '../../core/errors.js';
import { POOL_OPTIONS } from '../../core/options/pool-options.js';
import { checkOptions, checkValue, type OptionsOf } from '../../core/options/table.js';
import type { SolveOptions } from './types.js';

/** Every option of the table is one here. Those below say more for editors. */
export interface PoolOptions extends OptionsOf<typeof POOL_OPTIONS> {
  /** Local workers, or 0 for remote agents only. Default: the cores that this process may use. */
  threads?: number;
  /** `process` runs the local workers in a supervised child, so that a crash inside SCIP cannot end this process. */
  isolation?: 'thread' | 'process';
  /** Accept agents on `HOST:PORT`. A bare port means loopback, and port 0 any free one. */
  listen?: string | number;
  /** The secret that agents must have. Default: DSCIP_TOKEN, or else a generated one. */
  token?: string;
  /** Jobs start once this many agents have joined. The wait counts towards their time limits. */
  waitAgents?: number;
  /** Seconds of silence after which an agent is lost. Default: DSCIP_AGENT_TIMEOUT, or else 20. */
  agentTimeout?: number;
  /** Hears of agents that join or leave, of refused connections, and of crashes under process isolation. */
  onAgent?: (event: AgentEvent) => void;
}

export function checkPoolOptions(options: PoolOptions): void {
  checkOptions(POOL_OPTIONS, options);
  if (options.listen !== undefined) parseAddress(options.listen, 'listen');
  else if (options.threads === 0) throw new InputError('with 0 threads all workers are remote, which needs listen');
  else if (options.waitAgents) throw new InputError('waiting for agents needs listen');
}

/** Undefined leaves the protocol's default. */
export function agentTimeoutMs({ agentTimeout }: PoolOptions): number | undefined {
  if (agentTimeout !== undefined) return 1000 * agentTimeout;
  const text = process.env.DSCIP_AGENT_TIMEOUT;
  if (!text) return undefined;
  checkValue('DSCIP_AGENT_TIMEOUT', Number(text) || text, POOL_OPTIONS.agentTimeout.kind);
  return 1000 * Number(text);
}

/** Separates the options of `solve` into those of the pool and those of the job. */
export function splitOptions(options: PoolOptions & SolveOptions): [PoolOptions, SolveOptions] {
  if (options.listen !== undefined && options.token === undefined && !process.env.DSCIP_TOKEN?.trim()) {
    throw new InputError('listen needs a token or DSCIP_TOKEN here: only createPool can tell you a generated one');
  }
  const part = (ofPool: boolean): object =>
    Object.fromEntries(Object.entries(options).filter(([name]) => Object.hasOwn(POOL_OPTIONS, name) === ofPool));
  return [part(true), part(false)];
}
