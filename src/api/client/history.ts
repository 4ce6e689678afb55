import type { HistoryPoint } from './protocol.js';
import type { Sense } from '../../core/messages/work.js';

export const MAX_POINTS = 400;

/** Adds a point if the record or the bound moved. A full history drops the point that is closest to its neighbours. */
export function extendHistory(history: HistoryPoint[], { seconds, objective, bound }: HistoryPoint): void {
  const last = history.at(-1) ?? { objective: null, bound: null };
  if (last.objective === objective && last.bound === bound) return;
  history.push({ seconds, objective, bound });
  if (history.length <= MAX_POINTS) return;
  const times = history.map((point) => point.seconds);
  const spans = times.slice(2).map((time, i) => time - (times[i] ?? 0));
  history.splice(spans.indexOf(Math.min(...spans)) + 1, 1);
}

/** The model's sense, as far as the history shows it: records start on the far side of the bound and move towards it. */
export function senseOf(history: HistoryPoint[]): Sense | null {
  const first = history.find((point) => point.objective !== null)?.objective ?? null;
  if (first === null) return null;
  const ahead = history.flatMap((point) => [point.bound, point.objective]).find((v) => v !== null && v !== first);
  if (ahead === undefined || ahead === null) return null;
  return ahead < first ? 1 : -1;
}
