/** Chooses the tree that all workers of a race join. Times are in milliseconds. */
import type { Task } from './crew.js';

/** Each tree is watched for at least this long, and for this share of the time that its root took. */
const LEAST_TRIAL = 150;
const TRIAL_SHARE = 0.1;
/** A root that trails the best tree is given this many times as long as that tree's root took, and the least trial. */
const PATIENCE = 3;
/** Bounds that are closer than this, relative to their size, tell two trees apart no better than their speed does. */
const SAME_BOUND = 1e-6;

export interface Entry {
  task: Pick<Task, 'startedAt' | 'bound' | 'nodes'>;
  /** When its root branched, and the bound that it had then. Null while it is at a root. */
  branched: { at: number; bound: number; nodes: number } | null;
}

type Tree<Of extends Entry> = Of & { branched: NonNullable<Entry['branched']> };

/** Null lets the race go on. */
export type Judge = <Of extends Entry>(entries: Of[], now: number) => Of | null;

function treesOf<Of extends Entry>(entries: Of[]): Tree<Of>[] {
  return entries.filter((entry): entry is Tree<Of> => entry.branched !== null);
}

function least<Item>(items: Item[], cost: (item: Item) => number): Item | null {
  return items.reduce<Item | null>((best, item) => (best !== null && cost(best) <= cost(item) ? best : item), null);
}

/** Takes the first tree that there is. */
export function bestBound<Of extends Entry>(entries: Of[]): Of | null {
  return least(treesOf(entries), ({ task }) => -task.bound);
}

/**
 * A tree grows about exponentially with the rise of its bound. So a tree that took the time t to reach the bound b needs
 * about t * exp(growth * (optimum - b)) to finish, and the unknown optimum drops out when two are compared.
 */
function fastest<Of extends Entry>(trees: Tree<Of>[], now: number): Tree<Of> {
  const nodes = ({ task, branched }: Tree<Of>): number => Math.max(2, task.nodes - branched.nodes);
  const time = ({ branched }: Tree<Of>): number => Math.max(1, now - branched.at);
  const best = Math.max(...trees.map(({ task }) => task.bound));
  const noise = SAME_BOUND * Math.max(1, Math.abs(best));
  const largest = least(trees, (tree) => -nodes(tree))!;
  const rise = largest.task.bound - largest.branched.bound;
  if (rise > noise) {
    const growth = Math.log(nodes(largest)) / rise;
    return least(trees, (tree) => Math.log(time(tree)) + growth * (best - tree.task.bound))!;
  }
  // A bound that stands still leaves only the speed to go by.
  return least(trees, (tree) => (best - tree.task.bound > noise ? Infinity : time(tree) / nodes(tree))) ?? largest;
}

/** Waits for the roots that may yet win, gives their trees a trial, and takes the one that promises to finish first. */
export function mostPromising<Of extends Entry>(entries: Of[], now: number): Of | null {
  const trees = treesOf(entries);
  if (trees.length === 0) return null;
  const leader = fastest(trees, now);
  const rootTime = ({ task, branched }: Tree<Of>): number => branched.at - task.startedAt;
  const tried = (tree: Tree<Of>): boolean =>
    now - tree.branched.at >= Math.max(LEAST_TRIAL, TRIAL_SHARE * rootTime(tree));
  const patient = now - leader.task.startedAt < PATIENCE * (rootTime(leader) + LEAST_TRIAL);
  const mayWin = (entry: Of): boolean =>
    (entry.branched === null || !tried(entry as Tree<Of>)) && (patient || entry.task.bound > leader.task.bound);
  return tried(leader) && !entries.some(mayWin) ? leader : null;
}
