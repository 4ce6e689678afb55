import { formatNumber } from './charts/style.js';

export function formatDuration(seconds: number): string {
  if (seconds < 1e-3) return `${formatNumber(1e6 * seconds, 3)} µs`;
  return seconds < 1 ? `${formatNumber(1000 * seconds, 3)} ms` : `${formatNumber(seconds, seconds < 1e4 ? 4 : 7)} s`;
}

export function formatCount(count: number): string {
  return count.toLocaleString('en-US');
}

/** Workers are numbered from 1, and named by host too if there are several. */
export function workerNames(workers: { host: string }[]): (worker: number) => string {
  const oneHost = workers.every(({ host }) => host === workers[0]?.host);
  return (worker) => (oneHost ? `worker ${worker + 1}` : `${workers[worker]?.host} #${worker + 1}`);
}
