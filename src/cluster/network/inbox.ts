import { inflate, unpack, type Packet } from './codec.js';
import type { PartFrame } from './frames.js';
import { ACKNOWLEDGE_EVERY_BYTES, MAX_PAYLOAD_BYTES, ProtocolError } from './protocol.js';

export interface InboxListener {
  message(message: unknown): void;
  acknowledge(bytes: number): void;
  fail(error: unknown): void;
}

/** Puts messages together from their frames and delivers them in order, though some are inflated off the event loop. */
export class Inbox {
  /** One frame's worth, until the peer has been welcomed. */
  maxMessageBytes = MAX_PAYLOAD_BYTES;

  #parts: Uint8Array[] = [];
  #partBytes = 0;
  #unacknowledged = 0;
  /** Not empty only while its first packet is being inflated. */
  #waiting: Packet[] = [];

  constructor(private readonly listener: InboxListener) {}

  add({ kind, bytes }: PartFrame): void {
    this.#parts.push(bytes);
    this.#partBytes += bytes.length;
    if (this.#partBytes > this.maxMessageBytes) {
      throw new ProtocolError(`a message is over the limit of ${this.maxMessageBytes} bytes`);
    }
    this.#unacknowledged += bytes.length;
    if (this.#unacknowledged >= ACKNOWLEDGE_EVERY_BYTES) {
      this.listener.acknowledge(this.#unacknowledged);
      this.#unacknowledged = 0;
    }
    if (kind === 'part') return;

    const whole = this.#parts.length === 1 ? bytes : Buffer.concat(this.#parts);
    this.#parts = [];
    this.#partBytes = 0;
    if (kind === 'last' && this.#waiting.length === 0) {
      this.listener.message(unpack(whole));
    } else if (this.#waiting.push({ bytes: whole, deflated: kind === 'last-deflated' }) === 1) {
      this.#deliverWaiting().catch((error: unknown) => this.listener.fail(error));
    }
  }

  clear(): void {
    this.#parts = [];
    this.#waiting = [];
  }

  async #deliverWaiting(): Promise<void> {
    for (let next = this.#waiting[0]; next !== undefined; next = this.#waiting[0]) {
      this.listener.message(unpack(next.deflated ? await inflate(next.bytes, this.maxMessageBytes) : next.bytes));
      this.#waiting.shift();
    }
  }
}
