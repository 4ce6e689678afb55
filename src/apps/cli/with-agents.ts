import { hostname, networkInterfaces } from 'node:os';
import type { AgentPlan } from '../../cluster/launch/agent-script.js';
import { Fleet } from '../../cluster/launch/fleet.js';
import type { Launch } from '../../cluster/launch/launcher.js';
import { slurmLaunches } from '../../cluster/launch/slurm.js';
import { sshLaunches } from '../../cluster/launch/ssh.js';
import { createPool, type Pool } from '../../api/library/pool.js';
import { SolveError } from '../../api/library/solve-error.js';
import { type Address, formatAddress, isLoopback, isWildcard, parseAddress } from '../../cluster/network/address.js';
import { generateToken, readToken } from '../../cluster/network/token.js';
import { InputError } from '../../core/errors.js';
import type { ClusterOptions } from './cluster-options.js';
import { printable } from './display.js';

const NO_WORKERS = 'every agent that was started is gone, and there are no other workers';

/** `withPool` for a pool that accepts agents, and perhaps starts them. */
export async function withAgents<T>(
  options: ClusterOptions & { quiet?: boolean; jobsWait: boolean },
  signal: AbortSignal,
  body: (pool: Pool) => Promise<T>,
): Promise<T> {
  const note = options.quiet ? (): void => {} : say;
  const planners = plannersOf(options);
  const advertised = options.advertise === undefined ? undefined : parseHost(options.advertise);
  const listen = options.listen === undefined ? everyInterface() : parseAddress(options.listen, '--listen');
  const givenToken = await readToken({ tokenFile: options.tokenFile });
  const token = givenToken ?? generateToken();
  const threads = options.threads ?? (options.slurm ? 0 : undefined);

  let over = false;
  const pool = await createPool({
    threads,
    isolation: options.isolation,
    listen: formatAddress(listen),
    token,
    onAgent: ({ message }) => over || note(message),
  });
  const bound = parseAddress(pool.address!);
  const coordinator = { ...bound, host: advertised ?? bound.host };
  const plan = { coordinator, threads: options.agentThreads, program: options.remoteDscip };
  const fleet = new Fleet(
    planners.flatMap((planner) => planner(plan)),
    token,
    (line) => over || say(`warning: ${line}`),
  );
  try {
    // Without --listen nobody knows the port, so the fleet's agents are all that can come.
    const closed = options.listen === undefined;
    // A generated token is of no use unless it is shown.
    if (!closed)
      (givenToken === undefined ? say : note)(invitation(bound, coordinator, givenToken === undefined && token));

    const wanted = options.waitAgents;
    const invited = wanted !== undefined && !closed;
    if (invited) note(`waiting for ${wanted} ${wanted === 1 ? 'agent' : 'agents'}`);
    const gather = (until: AbortSignal): Promise<void> =>
      invited ? pool.waitForAgents(wanted, until) : fleet.assemble(pool, wanted, until);
    if (options.jobsWait) pool.startJobsAfter(gather);
    else await gather(signal).catch((error: unknown) => signal.aborted || Promise.reject(error as Error));
    return await body(planners.length > 0 && threads === 0 ? failingWhenDeserted(pool, fleet) : pool);
  } finally {
    over = true;
    await pool.close().finally(() => fleet.stop());
  }
}

function say(line: string): void {
  // On a terminal the progress line is in the way. It comes back with its next update.
  process.stderr.write(`${process.stderr.isTTY ? '\r\x1b[K' : ''}dscip: ${printable(line)}\n`);
}

function plannersOf(options: ClusterOptions): ((plan: AgentPlan) => Launch[])[] {
  return [
    ...(options.slurm ? [slurmLaunches()] : []),
    ...(options.ssh === undefined ? [] : [sshLaunches(options.ssh, options.sshConfig)]),
  ];
}

function parseHost(text: string): string {
  const host = text.replace(/^\[(.*)\]$/, '$1');
  if (!/^(\w[\w.-]*|[\da-f]*:[\da-f]*:[\da-f:.]*)$/i.test(host)) {
    throw new InputError(`--advertise must be a host name or an IP address, not ${JSON.stringify(text)}`);
  }
  return host;
}

function everyInterface(): Address {
  const hasIpv6 = Object.values(networkInterfaces()).some((list) => list?.some(({ family }) => family === 'IPv6'));
  return { host: hasIpv6 ? '::' : '0.0.0.0', port: 0 };
}

function invitation(bound: Address, coordinator: Address, token: string | false): string {
  const address = formatAddress(isWildcard(coordinator) ? { ...coordinator, host: hostname() } : coordinator);
  const command = `${token ? `DSCIP_TOKEN=${token} ` : ''}dscip agent ${address}`;
  const reach = isLoopback(bound) ? ', which only this host can reach' : '';
  return `listening on ${formatAddress(bound)}${reach}. Start an agent${token ? '' : ', with the same token,'} like this: ${command}`;
}

/** A job with no workers would wait for ever. Closing the pool ends it with its best solution and a last checkpoint. */
function failingWhenDeserted(pool: Pool, fleet: Fleet): Pool {
  let deserted = false;
  const watch = setInterval(() => {
    if (fleet.size > 0 || pool.workers.length > 0) return;
    deserted = true;
    clearInterval(watch);
    pool.close().catch(() => {});
  }, 100).unref();
  const solve: Pool['solve'] = async (source, options) => {
    const result = await pool.solve(source, options).catch((error: unknown) => {
      throw deserted && !(error instanceof InputError) ? new Error(NO_WORKERS) : error;
    });
    if (deserted && result.status === 'interrupted' && !options?.signal?.aborted)
      throw new SolveError(NO_WORKERS, result);
    return result;
  };
  return Object.assign(Object.create(pool) as Pool, { solve });
}
