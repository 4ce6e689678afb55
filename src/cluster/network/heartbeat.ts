const BEATS_PER_TIMEOUT = 10;

/**
 * Beats ten times per timeout, and gives up after ten beats with no sign of life. It counts beats and not time, so a
 * pause of our own, in which nothing could be read, costs the peer one beat however long it is.
 */
export class Heartbeat {
  #timer: NodeJS.Timeout | undefined;
  #silentBeats = 0;

  constructor(
    private readonly beat: () => void,
    private readonly giveUp: (timeoutMs: number) => void,
  ) {}

  start(timeoutMs: number): void {
    this.stop();
    this.heard();
    this.#timer = setInterval(() => {
      if (++this.#silentBeats > BEATS_PER_TIMEOUT) this.giveUp(timeoutMs);
      else this.beat();
    }, timeoutMs / BEATS_PER_TIMEOUT).unref();
  }

  heard(): void {
    this.#silentBeats = 0;
  }

  stop(): void {
    clearInterval(this.#timer);
  }
}
