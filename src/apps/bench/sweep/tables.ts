import { sum } from '../statistics.js';
import { figure, formatTable } from '../table.js';
import { speedUps, type Grid } from './grid.js';
import { labelOf, type Run } from './types.js';

export function formatGrid(grid: Grid): string {
  return grid.complete.length > 0 ? `${timesTable(grid)}\n${hostsTable(grid)}` : timesTable(grid);
}

function timesTable({ cities, columns, rows, complete, sums }: Grid): string {
  const mark = (runs: (Run | undefined)[]): string => (runs.some((run) => run?.status === 'time-limit') ? '>' : '');
  const lines = rows.map(({ seed, runs }) => [
    String(seed),
    ...runs.map((run) => mark([run]) + figure(run?.seconds, 1)),
  ]);
  if (complete.length > 0) {
    lines.push(
      [
        complete.length < rows.length ? 'sum of full rows' : 'sum',
        ...sums.map((seconds, column) => mark(complete.map((row) => row[column])) + figure(seconds, 1)),
      ],
      ['speed-up', ...speedUps(sums).map((ratio) => figure(ratio, 2))],
    );
  }
  const runs = rows.flatMap((row) => row.runs).filter((run) => run !== undefined);
  const workers = [...new Set(runs.map((run) => run.workers))].sort((a, b) => a - b).join(' or ') || 'no';
  const note = mark(runs) && ' > marks a run that hit the time limit.';
  const caption = `Seconds for ${cities} cities on ${workers} ${workers === '1' ? 'worker' : 'workers'}.${note}`;
  return `${caption}\n\n${formatTable(['seed', ...columns.map(labelOf)], lines)}`;
}

function hostsTable({ columns, complete, sums }: Grid): string {
  const hosts = new Set(complete.flat().flatMap((run) => run.hosts.map(({ host }) => host)));
  const lines = [...hosts].sort().map((host) => [
    host,
    ...sums.map((seconds, column) => {
      const shares = complete.flatMap((row) => row[column]!.hosts).filter((share) => share.host === host);
      const busy = sum(shares.map((share) => share.busy));
      return `${figure(busy, 1)} (${figure(busy / seconds, 1)})`;
    }),
  ]);
  const caption = 'Machine time in seconds, and in brackets the mean number of concurrent tasks.';
  return `${caption}\n\n${formatTable(['host', ...columns.map(labelOf)], lines)}`;
}

/** One line per run, with a column of machine time for each host. */
export function formatCsv(runs: Run[]): string {
  const hosts = [...new Set(runs.flatMap((run) => run.hosts.map(({ host }) => host)))].sort();
  const fields = ['cities', 'seed', 'split', 'share', 'status', 'objective', 'seconds', 'nodes', 'workers'] as const;
  // The word before a host's name keeps a spreadsheet from reading it as a formula.
  const header = ['strategy', ...fields, ...hosts.map((host) => `"busy ${host.replaceAll('"', '""')}"`)];
  const lines = runs.map((run) => [
    run.split === null ? 'auto' : 'split',
    ...fields.map((field) => run[field] ?? ''),
    ...hosts.map((host) => run.hosts.find((share) => share.host === host)?.busy ?? 0),
  ]);
  return [header, ...lines].map((line) => `${line.join(',')}\n`).join('');
}
