import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { expect, onTestFinished, vi } from 'vitest';
import { Roster } from '../../../src/cluster/agent/roster.js';
import { serveCoordinator, type ServeOptions } from '../../../src/cluster/agent/serve-coordinator.js';
import type { LinkListener, WorkerLink } from '../../../src/cluster/link/worker-link.js';
import type { Command } from '../../../src/core/messages/commands.js';
import type { Report } from '../../../src/core/messages/reports.js';
import type { JobSpec, Variant } from '../../../src/core/messages/work.js';
import type { Address } from '../../../src/cluster/network/address.js';
import type { AgentEvent } from '../../../src/cluster/network/agent-event.js';
import { listenForAgents, type ListenerOptions } from '../../../src/cluster/network/listener.js';
import { deriveKey } from '../../../src/cluster/network/tls.js';

export const TOKEN = 'a token for tests';
export const KEY = await deriveKey(TOKEN);

export const VARIANT: Variant = {
  solver: 'scip',
  profile: 'default',
  settings: null,
  seed: 0,
  shareable: true,
  careful: false,
};

export function specOf(bytes: Uint8Array = Buffer.from('model'), share = true): JobSpec {
  const models = [{ name: 'model.lp', format: 'lp' as const, bytes }];
  return { models, parameters: {}, settings: [], cutoff: null, start: null, share, trace: false };
}

/** Waits until the assertions hold, for as long as a loaded machine may need. */
export function eventually<T>(check: () => T): Promise<T> {
  return vi.waitFor(check, { timeout: 60_000, interval: 5 });
}

/** Stands where a thread would, so that a test sees each command and chooses each report. */
export class ScriptedWorker implements WorkerLink {
  readonly host = 'scripted';
  readonly commands: Command[] = [];
  listener!: LinkListener;

  send(command: Command): void {
    this.commands.push(command);
  }

  listen(listener: LinkListener): void {
    this.listener = listener;
  }

  got<Type extends Command['type']>(type: Type) {
    return this.commands.filter((command): command is Extract<Command, { type: Type }> => command.type === type);
  }
}

export interface SeenLink {
  link: WorkerLink;
  reports: Report[];
  lost?: string;
}

/** A listener on loopback that notes all that happens to it. */
export async function startListener(options: Partial<ListenerOptions> = {}) {
  const links: SeenLink[] = [];
  const events: AgentEvent[] = [];
  const listener = await listenForAgents({
    address: { host: '127.0.0.1', port: 0 },
    token: TOKEN,
    onWorker: (link) => {
      const seen: SeenLink = { link, reports: [] };
      link.listen({ report: (report) => seen.reports.push(report), lost: (reason) => (seen.lost = reason) });
      links.push(seen);
    },
    onAgent: (event) => events.push(event),
    ...options,
  });
  onTestFinished(() => listener.close());
  return { listener, address: listener.address, links, events };
}

/** A real agent in this process, with scripted workers. */
export function startAgent(address: Address, count: number, options: Partial<ServeOptions> = {}) {
  const roster = new Roster();
  const workers = Array.from({ length: count }, () => new ScriptedWorker());
  for (const worker of workers) roster.add(worker);
  const stopper = new AbortController();
  const log: string[] = [];
  const done = serveCoordinator(roster, {
    address,
    key: KEY,
    name: 'node',
    scip: '10.0.2',
    once: false,
    retryForMs: Infinity,
    signal: stopper.signal,
    log: (line) => log.push(line),
    ...options,
  });
  const settled = done.catch(() => undefined);
  onTestFinished(() => {
    stopper.abort();
    return settled;
  });
  return { roster, workers, log, done, stop: () => stopper.abort() };
}

/** Opens a job on a link, and waits until the worker's first report is back. */
export async function openJob(seen: SeenLink, worker: ScriptedWorker, job: number, spec: JobSpec): Promise<void> {
  const [opens, reports] = [worker.got('open').length, seen.reports.length];
  seen.link.send({ type: 'open', job, spec });
  await eventually(() => expect(worker.got('open')).toHaveLength(opens + 1));
  worker.listener.report({ type: 'loaded', job: worker.got('open').at(-1)!.job, model: 0, sense: 1, warnings: [] });
  await eventually(() => expect(seen.reports).toHaveLength(reports + 1));
}

/** A TCP proxy on loopback that counts bytes, and can cut or stall what passes through it. */
export async function startProxy(target: Address) {
  const sockets = new Set<Socket>();
  const proxy = {
    address: { host: '127.0.0.1', port: 0 },
    bytesToAgent: 0,
    cut: () => sockets.forEach((socket) => socket.destroy()),
    stall: () => sockets.forEach((socket) => socket.unpipe().pause()),
  };
  const server = createServer({ noDelay: true }, (agent) => {
    const coordinator = connect({ ...target, noDelay: true });
    coordinator.on('data', (chunk) => (proxy.bytesToAgent += chunk.length));
    agent.pipe(coordinator).pipe(agent);
    for (const socket of [agent, coordinator]) sockets.add(socket.on('error', () => socket.destroy()));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  proxy.address.port = (server.address() as AddressInfo).port;
  onTestFinished(() => {
    server.close();
    proxy.cut();
  });
  return proxy;
}

/** A port on loopback that was free a moment ago. */
export async function freeAddress(): Promise<Address> {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return { host: '127.0.0.1', port };
}
