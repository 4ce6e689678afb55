import type { TraceEvent } from '../../../api/library/types.js';

/** `at` is on the clock of `now()`. */
export type PrintedEvent = TraceEvent & { at: number };

/** The events that a solve printed as lines of JSON, among whatever else it printed. */
export function printedEvents(output: string): PrintedEvent[] {
  return output.split('\n').flatMap((line) => {
    if (!line.startsWith('{') || !line.includes('"at"')) return [];
    try {
      const event = JSON.parse(line) as PrintedEvent;
      return typeof event.at === 'number' ? [event] : [];
    } catch {
      // A process that is killed may leave half a line.
      return [];
    }
  });
}
