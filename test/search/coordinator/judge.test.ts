import { expect, test } from 'vitest';
import { mostPromising } from '../../../src/search/coordinator/judge.js';

const atRoot = (bound) => ({ task: { startedAt: 0, bound, nodes: 1 }, branched: null });
const tree = ({ at, from, bound, nodes }) => ({
  task: { startedAt: 0, bound, nodes },
  branched: { at, bound: from, nodes: 1 },
});

test('waits as long as a root leads, and only a while for one that trails', () => {
  const quick = tree({ at: 100, from: 10, bound: 12, nodes: 500 });
  expect(mostPromising([quick, atRoot(15)], 60_000)).toBeNull();
  expect(mostPromising([quick, atRoot(11)], 300)).toBeNull();
  expect(mostPromising([quick, atRoot(11)], 2000)).toBe(quick);
});

test('prefers a young tree that is nearly level with an old one, and not one that is far behind', () => {
  const old = tree({ at: 100, from: 10, bound: 20, nodes: 5000 });
  const [close, far] = [19, 12].map((bound) => tree({ at: 4500, from: bound - 1, bound, nodes: 50 }));
  expect(mostPromising([old, close], 5000)).toBe(close);
  expect(mostPromising([old, far], 5000)).toBe(old);
});

test('goes by speed when the bounds stand still', () => {
  const [slow, fast] = [100, 900].map((nodes) => tree({ at: 100, from: 7, bound: 7, nodes }));
  expect(mostPromising([slow, fast], 1000)).toBe(fast);
});
