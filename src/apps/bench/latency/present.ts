import { figure, formatTable } from '../table.js';
import type { Distribution, LatencyResults, PathResults } from './types.js';

/** With fewer, the 99th percentile is the maximum. */
const ENOUGH_FOR_P99 = 100;

interface Series {
  name: string;
  distribution: Distribution;
}

function seriesOf({ path, queued, applied, bareRelay }: PathResults): Series[] {
  return [
    { name: `${path}: (a) queued`, distribution: queued },
    { name: `${path}: (b) applied`, distribution: applied.all },
    { name: `${path}: (b) with node and LP events alone`, distribution: applied.events },
    ...(bareRelay ? [{ name: `${path}: a bare TCP relay`, distribution: bareRelay }] : []),
  ];
}

export function formatLatency({ machine, paths, pollingCost }: LatencyResults): string {
  const rows = paths
    .flatMap(seriesOf)
    .map(({ name, distribution: { count, median, p99, max } }) => [
      name,
      String(count),
      ...[median, count >= ENOUGH_FOR_P99 ? p99 : null, max].map((value) => figure(value, 3)),
    ]);
  const notes = paths
    .filter(({ clockError }) => clockError > 0)
    .map(
      ({ path, clockError }) => `Clock offsets between ${path} are estimated, to within ${figure(clockError, 3)} ms.`,
    );
  if (pollingCost) {
    const { mean, standardError, pairs } = pollingCost;
    notes.push(
      `Polling at all callbacks costs ${figure(100 * mean, 2, '%')} of solve time ` +
        `(standard error ${figure(100 * standardError, 2, '%')}, ${pairs} pairs of solves).`,
    );
  }
  const table = rows.length > 0 ? [formatTable(['Delay in ms', 'Records', 'Median', '99th', 'Maximum'], rows)] : [];
  return `${[...table, ...notes, machine].join('\n')}\n`;
}

const SHORTEST_DRAWN_MS = 0.0001;
const POINTS_PER_CURVE = 200;

/** The share of records that had arrived after each delay. */
export async function drawLatency({ paths }: LatencyResults): Promise<string> {
  const { COLORS, axisTitle, renderSvg } = await import('../../report/charts/index.js');
  const colors = { threads: COLORS.blue, processes: COLORS.red, hosts: COLORS.green };
  const strokes = ['solid', 'dashed', 'dotted', 'solid'] as const;
  const series = paths.flatMap((results) =>
    seriesOf(results).map(({ name, distribution }, index) => ({
      type: 'line' as const,
      name,
      symbol: 'none',
      color: distribution === results.bareRelay ? COLORS.grey : colors[results.path],
      lineStyle: { type: strokes[index] },
      data: curveOf(distribution.samples),
    })),
  );
  return renderSvg(
    {
      title: { text: 'How long a record takes to reach another solver', left: 'center', top: 8 },
      legend: { orient: 'vertical', right: 8, top: 'middle', itemWidth: 32 },
      grid: { left: 64, right: 340, top: 48, bottom: 56 },
      xAxis: { type: 'log', ...axisTitle('Milliseconds since it was found') },
      yAxis: { type: 'value', max: 100, ...axisTitle('Records that have arrived, in percent') },
      series,
    },
    { width: 1000, height: 480 },
  );
}

function curveOf(samples: number[]): [number, number][] {
  const step = Math.ceil(samples.length / POINTS_PER_CURVE);
  return (
    samples
      // An estimated clock offset can make a delay negative, which a logarithmic axis cannot show.
      .map((delay, rank): [number, number] => [Math.max(delay, SHORTEST_DRAWN_MS), (100 * (rank + 1)) / samples.length])
      .filter((_, rank) => rank % step === 0 || rank === samples.length - 1)
  );
}
