import { now } from '../../core/clock.js';

/** setTimeout overflows beyond this. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export type EarlyEnd = 'time-limit' | 'interrupted';

/**
 * Watches over a job that has not started. Calls `end` once, `graceMs` after the signal has aborted or the deadline has
 * passed, and never before it has returned. Returns the function that ends the watch.
 */
export function watchForEnd(
  { deadline, signal, graceMs = 0 }: { deadline: number; signal: AbortSignal | undefined; graceMs?: number },
  end: (status: EarlyEnd) => void,
): () => void {
  const timers: NodeJS.Timeout[] = [];
  const endIn = (ms: number, status: EarlyEnd): void => {
    if (ms + graceMs >= LONGEST_TIMER_MS) return;
    const ring = (): void => {
      stop();
      end(status);
    };
    timers.push(setTimeout(ring, Math.max(0, ms) + graceMs));
  };
  const onAbort = (): void => endIn(0, 'interrupted');
  const stop = (): void => {
    timers.forEach(clearTimeout);
    signal?.removeEventListener('abort', onAbort);
  };
  if (signal?.aborted) onAbort();
  else signal?.addEventListener('abort', onAbort);
  endIn(deadline - now(), 'time-limit');
  return stop;
}
