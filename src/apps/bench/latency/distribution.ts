import type { Distribution } from './types.js';

/** Percentiles are by nearest rank, so each is a delay that really happened. */
export function distributionOf(delays: number[]): Distribution {
  const samples = delays.toSorted((a, b) => a - b);
  const percentile = (percent: number): number | null =>
    samples[Math.ceil((percent * samples.length) / 100) - 1] ?? null;
  return { count: samples.length, median: percentile(50), p99: percentile(99), max: percentile(100), samples };
}
