import type { Socket } from 'node:net';
import { now } from '../../core/clock.js';
import { messageOf } from '../../core/errors.js';
import { pack, type Packet } from './codec.js';
import { FrameDecoder, encodeFrame, type Farewell, type Frame, type RecordFrame } from './frames.js';
import { Heartbeat } from './heartbeat.js';
import { Inbox } from './inbox.js';
import { Outbox } from './outbox.js';
import { PeerClock } from './peer-clock.js';
import { MAX_MESSAGE_BYTES, PROTOCOL_VERSION, ProtocolError, WINDOW_BYTES } from './protocol.js';

export interface Ending {
  /** `cut`: the connection broke without a goodbye. */
  farewell: Farewell | 'cut';
  /** One printable line. */
  reason: string;
}

/** An exception from `message` or `record` ends the connection. */
export interface ConnectionListener {
  message(message: unknown): void;
  record(record: RecordFrame): void;
  /** The peer's clock has been measured for the first time. */
  synchronised?(): void;
  /** Called once, and nothing is called after it. */
  ended(ending: Ending): void;
}

const OPENING_PINGS = 8;
/** How long a goodbye may take to leave. */
const LINGER_MS = 1000;
/** Only a peer that pings without reading can make this much pile up. */
const MAX_UNSENT_BYTES = 64 * WINDOW_BYTES;

/** Either end of the protocol: ordered messages, records that overtake them, heartbeats and a goodbye. */
export class Connection {
  readonly clock = new PeerClock();
  /** Settles when the socket is gone. */
  readonly closed: Promise<void>;

  readonly #decoder = new FrameDecoder();
  readonly #outbox = new Outbox(
    (bytes) => this.#write(bytes),
    (error) => this.#fail(error),
  );
  readonly #inbox = new Inbox({
    message: (message) => {
      if (this.#open) this.listener.message(message);
    },
    acknowledge: (bytes) => this.#sendFrame({ kind: 'ack', bytes }),
    fail: (error) => this.#fail(error),
  });
  readonly #heartbeat = new Heartbeat(
    () => this.#ping(),
    (timeoutMs) => this.close('fault', `no heartbeat for ${timeoutMs / 1000} s`),
  );
  #open = true;
  #greeted = false;
  #pongs = 0;

  constructor(
    private readonly socket: Socket,
    private readonly listener: ConnectionListener,
    /** Whether large messages are worth compressing, which they are not within a host. */
    readonly compress: boolean,
  ) {
    this.closed = new Promise((resolve) => socket.once('close', () => resolve()));
    socket.setNoDelay(true);
    socket.on('data', (chunk: Buffer) => this.#read(chunk));
    socket.on('error', (error) => this.#end('cut', `the connection broke: ${error.message}`));
    socket.on('close', () => this.#end('cut', 'the connection was closed without a goodbye'));
    this.#sendFrame({ kind: 'greeting', version: PROTOCOL_VERSION });
    this.#ping();
  }

  /** Starts the heartbeats. */
  expectLifeWithin(timeoutMs: number): void {
    if (this.#open) this.#heartbeat.start(timeoutMs);
  }

  allowLargeMessages(): void {
    this.#inbox.maxMessageBytes = MAX_MESSAGE_BYTES;
  }

  send(message: object): void {
    if (this.#open) this.#outbox.add(pack(message, this.compress));
  }

  /** Sends what has been packed once for many connections. */
  sendPacket(packet: Packet | Promise<Packet>): void {
    if (this.#open) this.#outbox.add(packet);
  }

  sendRecord(record: Omit<RecordFrame, 'kind'>): void {
    this.#sendFrame({ kind: 'record', ...record });
  }

  /** Messages that have not left yet are dropped. */
  close(farewell: Farewell, reason: string): void {
    this.#sendFrame({ kind: 'goodbye', farewell, reason });
    this.#end(farewell, reason);
  }

  #read(chunk: Buffer): void {
    if (!this.#open) return;
    this.#heartbeat.heard();
    try {
      this.#decoder.push(chunk, (frame) => this.#take(frame));
      if (this.socket.writableLength > MAX_UNSENT_BYTES) throw new ProtocolError('the peer does not read');
    } catch (error) {
      this.#fail(error);
    }
  }

  #take(frame: Frame): void {
    if (!this.#open) return;
    if (this.#greeted === (frame.kind === 'greeting')) {
      throw new ProtocolError('a connection starts with one greeting');
    }
    switch (frame.kind) {
      case 'greeting':
        this.#greeted = true;
        if (frame.version === PROTOCOL_VERSION) return;
        return this.close(
          'refused',
          `protocol versions ${PROTOCOL_VERSION} and ${frame.version} differ: install the same dscip on every host`,
        );
      case 'goodbye':
        return this.#end(frame.farewell, frame.reason);
      case 'ping':
        return this.#sendFrame({ kind: 'pong', sentAt: frame.sentAt, answeredAt: now() });
      case 'pong':
        this.clock.sample(frame.sentAt, frame.answeredAt, now());
        if (++this.#pongs < OPENING_PINGS) this.#ping();
        else if (this.#pongs === OPENING_PINGS) this.listener.synchronised?.();
        return;
      case 'record':
        return this.listener.record(frame);
      case 'ack':
        return this.#outbox.acknowledge(frame.bytes);
      default:
        return this.#inbox.add(frame);
    }
  }

  #ping(): void {
    this.#sendFrame({ kind: 'ping', sentAt: now() });
  }

  #sendFrame(frame: Frame): void {
    this.#write(encodeFrame(frame));
  }

  #write(bytes: Buffer): void {
    if (this.#open && this.socket.writable) this.socket.write(bytes);
  }

  #fail(error: unknown): void {
    this.close('fault', error instanceof ProtocolError ? `protocol error: ${error.message}` : messageOf(error));
  }

  #end(farewell: Ending['farewell'], reason: string): void {
    if (!this.#open) return;
    this.#open = false;
    this.#heartbeat.stop();
    this.#outbox.clear();
    this.#inbox.clear();
    // Destroying a socket with unread input resets it, and the peer could lose our goodbye.
    this.socket.end();
    const linger = setTimeout(() => this.socket.destroy(), LINGER_MS).unref();
    void this.closed.then(() => clearTimeout(linger));
    this.listener.ended({ farewell, reason: reason.replace(/[\p{Cc}\s]+/gu, ' ').trim() });
  }
}
