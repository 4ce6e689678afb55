import { once } from 'node:events';
import type { AddressInfo, Socket } from 'node:net';
import type { Server } from 'node:tls';
import type { OnWorker, WorkerSource } from '../link/worker-link.js';
import { now } from '../../core/clock.js';
import { InputError, messageOf } from '../../core/errors.js';
import { formatAddress, type Address } from './address.js';
import type { AgentEvent } from './agent-event.js';
import { DEFAULT_TIMEOUT_MS } from './protocol.js';
import { RemoteAgent } from './remote-agent.js';
import type { Hello } from './schemas.js';
import { HANDSHAKE_TIMEOUT_MS, createSecureServer, deriveKey, explainFailedHandshake } from './tls.js';

export interface ListenerOptions {
  address: Address;
  token: string;
  /** The name and SCIP version of the coordinator's own workers. Without any, the agents need only match each other. */
  local?: { host: string; scip: string } | undefined;
  timeoutMs?: number | undefined;
  handshakeTimeoutMs?: number;
  onWorker: OnWorker;
  onAgent?: (event: AgentEvent) => void;
}

/** Room for a whole allocation that starts at once. */
const BACKLOG = 4096;

export async function listenForAgents(options: ListenerOptions): Promise<Listener> {
  const server = createSecureServer(await deriveKey(options.token));
  try {
    await once(server.listen({ ...options.address, backlog: BACKLOG }), 'listening');
  } catch (error) {
    throw new InputError(`cannot listen on ${formatAddress(options.address)}: ${messageOf(error)}`);
  }
  return new Listener(server, options);
}

/** A port that agents connect to. Each of their threads becomes a worker link. */
export class Listener implements WorkerSource {
  /** With the port that was really bound. */
  readonly address: Address;

  readonly #sockets = new Set<Socket>();
  /** Connections that have yet to prove the token, by the peer's address. */
  readonly #strangers = new Map<string, { socket: Socket; deadline: NodeJS.Timeout }>();
  readonly #agents = new Set<RemoteAgent>();
  /** The SCIP version of each admitted agent, by name. */
  readonly #admitted = new Map<string, string>();
  #held = true;
  #closing: Promise<void> | undefined;

  constructor(
    private readonly server: Server,
    private readonly options: ListenerOptions,
  ) {
    this.address = { host: options.address.host, port: (server.address() as AddressInfo).port };
    server.on('connection', (socket: Socket) => this.#watch(socket));
    server.on('secureConnection', (socket) => this.#accept(socket));
    server.on('tlsClientError', (error, socket) => {
      const reason = explainFailedHandshake(error);
      if (reason !== null) this.#refused(peerOf(socket), reason);
    });
    server.on('error', (error: Error) => this.#refused('an unknown address', error.message));
  }

  /** The agents that have offered their workers, and how wrong their translated times can be, in milliseconds. */
  get agents(): { host: string; clockError: number }[] {
    return [...this.#agents]
      .filter((agent) => agent.joined)
      .map((agent) => ({ host: agent.name, clockError: agent.connection.clock.errorAt(now()) }));
  }

  hold(held: boolean): void {
    if (held === this.#held || this.#closing) return;
    this.#held = held;
    for (const handle of [this.server, ...this.#sockets]) handle[held ? 'ref' : 'unref']();
  }

  close(): Promise<void> {
    this.hold(true);
    this.#closing ??= new Promise((resolve) => {
      this.server.close(() => resolve());
      for (const { socket } of this.#strangers.values()) socket.destroy();
      // The pool hears of the lost workers after `#closing` is set.
      queueMicrotask(() => this.#agents.forEach((agent) => agent.connection.close('done', 'the coordinator is done')));
    });
    return this.#closing;
  }

  /** Node's own handshake timeout starts again with every byte, so a slow trickle would never meet it. */
  #watch(socket: Socket): void {
    const peer = peerOf(socket);
    const timeoutMs = this.options.handshakeTimeoutMs ?? HANDSHAKE_TIMEOUT_MS;
    const deadline = setTimeout(() => {
      socket.destroy();
      this.#refused(peer, `no handshake within ${timeoutMs / 1000} s`);
    }, timeoutMs).unref();
    this.#strangers.set(peer, { socket, deadline });
    this.#sockets.add(socket);
    if (!this.#held) socket.unref();
    socket.once('close', () => {
      clearTimeout(deadline);
      if (this.#strangers.get(peer)?.socket === socket) this.#strangers.delete(peer);
      this.#sockets.delete(socket);
    });
  }

  #accept(socket: Socket): void {
    const peer = peerOf(socket);
    clearTimeout(this.#strangers.get(peer)?.deadline);
    this.#strangers.delete(peer);
    const { onWorker, timeoutMs = DEFAULT_TIMEOUT_MS, handshakeTimeoutMs = HANDSHAKE_TIMEOUT_MS } = this.options;
    const agent: RemoteAgent = new RemoteAgent(
      socket,
      {
        admit: (hello) => this.#admit(hello),
        onWorker,
        joined: () => {
          const { size } = agent.workers;
          const workers = `${size} ${size === 1 ? 'worker' : 'workers'}`;
          this.#tell('joined', agent.name, `agent ${agent.name} joined from ${peer} with ${workers}`);
        },
        ended: ({ farewell, reason }) => {
          this.#agents.delete(agent);
          this.#admitted.delete(agent.name);
          agent.loseWorkers(`agent ${agent.name} left: ${reason}`, farewell === 'done');
          if (agent.joined) this.#tell('left', agent.name, `agent ${agent.name} left: ${reason}`);
          else this.#refused(peer, reason);
        },
      },
      { compress: true, timeoutMs, helloTimeoutMs: handshakeTimeoutMs },
    );
    this.#agents.add(agent);
  }

  #admit(hello: Hello): { name: string } | { refusal: string } {
    const { local } = this.options;
    const scip = local?.scip ?? this.#admitted.values().next().value ?? hello.scip;
    if (hello.scip !== scip) {
      return { refusal: `the agent has SCIP ${hello.scip} and the other workers have SCIP ${scip}` };
    }
    let name = hello.name;
    for (let copy = 2; name === local?.host || this.#admitted.has(name); copy++) {
      name = `${hello.name.slice(0, 255)}#${copy}`;
    }
    this.#admitted.set(name, scip);
    return { name };
  }

  #refused(peer: string, reason: string): void {
    this.#tell('refused', peer, `refused a connection from ${peer}: ${reason}`);
  }

  #tell(type: AgentEvent['type'], host: string, message: string): void {
    if (!this.#closing) this.options.onAgent?.({ type, host, message });
  }
}

function peerOf({ remoteAddress, remotePort }: Socket): string {
  if (remoteAddress === undefined || remotePort === undefined) return 'an unknown address';
  return formatAddress({ host: remoteAddress, port: remotePort });
}
