import { seededRandom } from '../../test/support/models.js';

export interface Random {
  whole(least: number, most: number): number;
  chance(share: number): boolean;
  pick<T>(items: readonly T[]): T;
  weighted<T extends { weight: number }>(items: readonly T[]): T;
  /** Different items, in a random order. */
  some<T>(items: readonly T[], count: number): T[];
}

/** Each purpose has a stream of its own, so that a new draw for one leaves the others as they were. */
export function randomFor(purpose: string, seed: number): Random {
  const mixed = [...`${purpose} ${seed}`].reduce((hash, letter) => Math.imul(hash ^ letter.charCodeAt(0), 16777619), 1);
  const next = seededRandom(mixed >>> 0);
  return {
    whole: next.whole,
    chance: (share) => next() < share,
    pick: (items) => items[next.whole(0, items.length - 1)]!,
    weighted(items) {
      let left = next() * items.reduce((sum, { weight }) => sum + weight, 0);
      return items.find(({ weight }) => (left -= weight) < 0) ?? items[0]!;
    },
    some(items, count) {
      const rest = [...items];
      return times(count, () => rest.splice(next.whole(0, rest.length - 1), 1)).flat();
    },
  };
}

export const times = <T>(count: number, make: (at: number) => T): T[] =>
  Array.from({ length: count }, (_, at) => make(at));
