import type { Task } from './crew.js';

export interface Entry {
  task: Task;
  /** When its root first branched. */
  branchedAt: number | null;
}

/** Picks the entry whose tree all workers join, or null to let the race go on. */
export type Judge = (entries: Entry[], limit: number, now: number) => Entry | null;

export function bestBranched(entries: Entry[]): Entry | null {
  const branched = entries.filter(({ task }) => task.open > 0);
  return branched.reduce<Entry | null>(
    (best, entry) => (best && best.task.bound >= entry.task.bound ? best : entry),
    null,
  );
}

export const mostPromising: Judge = (entries, _limit, now) => {
  const best = bestBranched(entries);
  if (best === null || entries.length < 2) return null;
  if (entries.some(({ task }) => task.open === 0)) return null;
  return now - best.task.startedAt > 30 ? best : null;
};
