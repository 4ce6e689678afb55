import type { Packet } from './codec.js';
import { encodeFrame } from './frames.js';
import { MAX_PAYLOAD_BYTES, ProtocolError, WINDOW_BYTES } from './protocol.js';

interface Entry {
  /** Null while it is being compressed. */
  packet: Packet | null;
  sent: number;
}

/**
 * Sends messages in order, in frames, no faster than the peer acknowledges them. What waits therefore waits here and
 * not in the socket's buffers, whose size Node cannot limit, and a frame written straight to the socket overtakes it.
 */
export class Outbox {
  readonly #entries: Entry[] = [];
  #unacknowledged = 0;
  #scheduled = false;

  constructor(
    private readonly write: (bytes: Buffer) => void,
    private readonly fail: (error: unknown) => void,
  ) {}

  add(packet: Packet | Promise<Packet>): void {
    const entry: Entry = { packet: null, sent: 0 };
    const ready = (done: Packet): void => {
      entry.packet = done;
      this.#schedule();
    };
    this.#entries.push(entry);
    if (packet instanceof Promise) packet.then(ready, this.fail);
    else ready(packet);
  }

  acknowledge(bytes: number): void {
    if (bytes > this.#unacknowledged) throw new ProtocolError('more bytes were acknowledged than sent');
    this.#unacknowledged -= bytes;
    this.#schedule();
  }

  clear(): void {
    this.#entries.length = 0;
  }

  /** The messages of one turn of the event loop share a system call. */
  #schedule(): void {
    if (this.#scheduled) return;
    this.#scheduled = true;
    queueMicrotask(() => {
      this.#scheduled = false;
      this.#flush();
    });
  }

  #flush(): void {
    const frames: Buffer[] = [];
    let finished = 0;
    while (this.#unacknowledged < WINDOW_BYTES) {
      const entry = this.#entries[finished];
      if (!entry?.packet) break;
      const bytes = entry.packet.bytes.subarray(entry.sent, entry.sent + MAX_PAYLOAD_BYTES);
      entry.sent += bytes.length;
      this.#unacknowledged += bytes.length;
      if (entry.sent < entry.packet.bytes.length) {
        frames.push(encodeFrame({ kind: 'part', bytes }));
      } else {
        frames.push(encodeFrame({ kind: entry.packet.deflated ? 'last-deflated' : 'last', bytes }));
        finished++;
      }
    }
    this.#entries.splice(0, finished);
    if (frames.length > 0) this.write(Buffer.concat(frames));
  }
}
