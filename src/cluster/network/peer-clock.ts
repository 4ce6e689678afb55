import { readFileSync, readlinkSync } from 'node:fs';

/** How fast two clocks are assumed to drift apart: NTP's figure. */
const DRIFT = 15e-6;

/** Names this process's monotonic clock. Two processes with the same name for it read the same time. */
export function clockName(): string | null {
  try {
    return `${readFileSync('/proc/sys/kernel/random/boot_id', 'utf8').trim()} ${timeNamespace()}`;
  } catch {
    return null;
  }
}

function timeNamespace(): string {
  try {
    return readlinkSync('/proc/self/ns/time');
  } catch {
    return 'none';
  }
}

/** The offset of a peer's monotonic clock from ours, from the round trip that bounds it best. All in milliseconds. */
export class PeerClock {
  #offset = 0;
  #error = Infinity;
  #measuredAt = 0;
  #shared = false;

  /** The peer reads our own clock, so there is nothing to estimate. */
  share(): void {
    this.#shared = true;
    this.#offset = 0;
  }

  /** The peer read `answeredAt` at some moment between the other two. */
  sample(sentAt: number, answeredAt: number, receivedAt: number): void {
    const error = (receivedAt - sentAt) / 2;
    if (error < 0 || error >= this.errorAt(receivedAt)) return;
    this.#offset = answeredAt - (sentAt + error);
    this.#error = error;
    this.#measuredAt = receivedAt;
  }

  /** The most that a translated time can be wrong by. */
  errorAt(time: number): number {
    return this.#shared ? 0 : this.#error + DRIFT * (time - this.#measuredAt);
  }

  toOurs(theirs: number): number {
    return theirs - this.#offset;
  }

  toTheirs(ours: number): number {
    return ours + this.#offset;
  }
}
