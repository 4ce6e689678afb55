import type { Writable } from 'node:stream';
import { HEARTBEAT_MS, isFinished, type JobEvent } from '../../api/client/protocol.js';

/**
 * Returns a function that writes a job's events as server-sent events, and ends the stream after the last.
 * A reader that falls behind gets only the newest event of each type, so it costs no memory.
 */
export function eventWriter(out: Writable): (event: JobEvent) => void {
  const held = new Map<JobEvent['type'], JobEvent>();
  const ready = (): boolean => out.writable && !out.writableEnded && !out.writableNeedDrain;
  const flush = (): void => {
    for (const event of held.values()) {
      if (!ready()) return;
      held.delete(event.type);
      // JSON escapes line breaks, so no name can forge an event.
      out.write(`event: ${event.type}\ndata: ${JSON.stringify(event.data)}\n\n`);
      if (event.type === 'job' && isFinished(event.data)) out.end();
    }
  };
  const heartbeat = setInterval(() => ready() && out.write(':\n\n'), HEARTBEAT_MS).unref();
  out.on('drain', flush).on('close', () => clearInterval(heartbeat));
  return (event) => {
    held.delete(event.type);
    held.set(event.type, event);
    flush();
  };
}
