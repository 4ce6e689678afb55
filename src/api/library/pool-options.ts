import { parseAddress } from '../../cluster/network/address.js';
import type { AgentEvent } from '../../cluster/network/agent-event.js';
import { InputError } from '../../core/errors.js';
import { checkOption, whole } from './options.js';
import type { SolveOptions } from './types.js';

export interface PoolOptions {
  /** Local workers, or 0 for remote agents only. Default: the cores that this process may use. */
  threads?: number;
  /** `process` runs the local workers in a supervised child, so that a crash inside SCIP cannot end this process. */
  isolation?: 'thread' | 'process';
  /** Accept agents on `HOST:PORT`. A bare port means loopback, and port 0 any free one. */
  listen?: string | number;
  /** The secret that agents must have. Default: DSCIP_TOKEN, or else a generated one. */
  token?: string;
  /** Jobs start once this many agents have joined. */
  waitAgents?: number;
  /** Seconds of silence after which an agent is lost. Default: DSCIP_AGENT_TIMEOUT, or else 20. */
  agentTimeout?: number;
  /** Hears of agents that join or leave, of refused connections, and of crashes under process isolation. */
  onAgent?: (event: AgentEvent) => void;
}

type Rule = Parameters<typeof checkOption>[2];

const RULES: Record<keyof PoolOptions, Rule> = {
  threads: whole(0, 1024),
  isolation: ['thread or process', (value) => value === 'thread' || value === 'process'],
  listen: ['HOST:PORT or a port', (value) => typeof value === 'string' || typeof value === 'number'],
  token: ['a string that is not blank', (value) => typeof value === 'string' && value.trim() !== ''],
  waitAgents: whole(0),
  agentTimeout: ['from 0.1 to 86400 seconds', (value) => typeof value === 'number' && value >= 0.1 && value <= 86_400],
  onAgent: ['a function', (value) => typeof value === 'function'],
};

export function checkPoolOptions(options: PoolOptions): void {
  for (const [name, value] of Object.entries(options)) {
    if (Object.hasOwn(RULES, name)) checkOption(name, value, RULES[name as keyof PoolOptions]);
    else if (value !== undefined) throw new InputError(`unknown option ${name}`);
  }
  if (options.listen !== undefined) parseAddress(options.listen, 'listen');
  else if (options.threads === 0) throw new InputError('with 0 threads all workers are remote, which needs listen');
  else if (options.waitAgents) throw new InputError('waiting for agents needs listen');
}

/** Undefined leaves the protocol's default. */
export function agentTimeoutMs({ agentTimeout }: PoolOptions): number | undefined {
  if (agentTimeout !== undefined) return 1000 * agentTimeout;
  const text = process.env.DSCIP_AGENT_TIMEOUT;
  if (!text) return undefined;
  checkOption('DSCIP_AGENT_TIMEOUT', Number(text) || text, RULES.agentTimeout);
  return 1000 * Number(text);
}

/** Separates the options of `solve` into those of the pool and those of the job. */
export function splitOptions(options: PoolOptions & SolveOptions): [PoolOptions, SolveOptions] {
  if (options.listen !== undefined && options.token === undefined && !process.env.DSCIP_TOKEN?.trim()) {
    throw new InputError('listen needs a token or DSCIP_TOKEN here: only createPool can tell you a generated one');
  }
  const part = (ofPool: boolean): object =>
    Object.fromEntries(Object.entries(options).filter(([name]) => Object.hasOwn(RULES, name) === ofPool));
  return [part(true), part(false)];
}
