import type { Span } from '../../report/activity.js';

/** The last few workers may come much later, as the one that holds the root does. */
const SHARE_OF_PEAK = 0.9;

/** When the number of workers on nodes or subproblems first came near its peak. Null if there were none. */
export function rampUpSeconds(spans: Span[]): number | null {
  const changes = spans
    .filter(({ task, from, to }) => (task.kind === 'nodes' || task.kind === 'subproblem') && from < to)
    .flatMap(({ from, to }) => [
      { seconds: from, step: 1 },
      { seconds: to, step: -1 },
    ])
    .sort((a, b) => a.seconds - b.seconds || a.step - b.step);
  let working = 0;
  const counts = changes.map(({ step }) => (working += step));
  const peak = counts.reduce((most, count) => Math.max(most, count), 0);
  return changes[counts.findIndex((count) => count >= Math.floor(SHARE_OF_PEAK * peak))]?.seconds ?? null;
}
