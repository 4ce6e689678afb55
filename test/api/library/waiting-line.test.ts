import fc from 'fast-check';
import { expect, test } from 'vitest';
import { kindOf, WaitingLine } from '../../../src/api/library/waiting-line.js';

const job = (bytes, takes, arrivedAt = 0, timeLimit = Infinity) => ({
  kind: kindOf(bytes, timeLimit),
  timeLimit,
  arrivedAt,
  takes,
  served: 0,
  startedAt: null,
  endedAt: null,
});

/** Started jobs share the workers evenly. Returns the most that ran at once. */
function simulate(jobs, workers, until = Infinity) {
  const STEP = 50;
  const line = new WaitingLine();
  let running = [];
  let most = 0;
  for (let now = 0; now < until && jobs.some(({ endedAt }) => endedAt === null); now += STEP) {
    for (const each of jobs) if (each.arrivedAt > now - STEP && each.arrivedAt <= now) line.add(each, now);
    for (let next; (next = line.take(running, workers, now)); running.push(next)) {
      next.startedAt = now;
    }
    most = Math.max(most, running.length);
    expect(line.empty || running.length >= workers).toBe(true);
    for (const each of running) {
      each.served += STEP * Math.min(1, workers / running.length);
      if (each.served < each.takes) continue;
      each.endedAt = now + STEP;
      line.learn(each);
    }
    running = running.filter(({ endedAt }) => endedAt === null);
  }
  return most;
}

test('60 jobs of a second run two at a time on two workers, in order, each well within its limit', () => {
  const jobs = Array.from({ length: 60 }, (_, n) => job(90_000, 1000, 10 * n, 4000));
  expect(simulate(jobs, 2)).toBe(2);
  expect(jobs.map(({ startedAt, endedAt }) => endedAt - startedAt)).toEqual(Array(60).fill(1000));
  const starts = jobs.map(({ startedAt }) => startedAt);
  expect(starts).toEqual(starts.toSorted((a, b) => a - b));
});

test('a small job passes any number of endless ones, of which few ever start', () => {
  const small = job(100, 10, 5000);
  const most = simulate([...Array.from({ length: 200 }, () => job(5000, Infinity)), small], 2, 300_000);
  expect(small.endedAt).toBeLessThan(6000);
  expect(most).toBeLessThanOrEqual(5);
});

test('a short job passes long ones that look just like it', () => {
  const short = job(5000, 100, 10_000);
  simulate([job(5000, Infinity), job(5000, Infinity), short], 2, 20_000);
  expect(short.endedAt).toBeLessThan(11_000);
});

test('a stream of small jobs does not starve a large one', () => {
  const large = job(1e6, 3000, 500);
  simulate([...Array.from({ length: 1200 }, (_, n) => job(100, 100, 50 * n)), large], 1, 60_000);
  expect(large.endedAt).not.toBeNull();
});

test('every job ends, no worker idles while one waits, and the number that run is bounded', () => {
  const any = fc.tuple(fc.constantFrom(100, 5000, 1e6), fc.integer({ min: 1, max: 3000 }), fc.nat(3000));
  fc.assert(
    fc.property(fc.array(any, { maxLength: 40, size: 'max' }), fc.integer({ min: 1, max: 4 }), (specs, workers) => {
      const jobs = specs.map((spec) => job(...spec));
      // For each of three kinds: as many as workers, and three doublings of a turn before 3 s are over.
      expect(simulate(jobs, workers, 200_000)).toBeLessThanOrEqual(3 * (workers + 3));
      expect(jobs.filter(({ endedAt }) => endedAt === null)).toEqual([]);
    }),
    { seed: 1, numRuns: 40 },
  );
});
