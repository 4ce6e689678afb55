import type { CustomSeriesOption } from 'echarts/charts';
import { COLORS, formatNumber, TIME_GRID, timeAxis, type ChartOption } from './charts/index.js';
import type { Block, ReportData } from './data.js';
import { formatCount, formatDuration, workerNames } from './format.js';

const KINDS = [
  { kind: 'root', name: 'from the root', color: COLORS.sky },
  { kind: 'subproblem', name: 'subproblem', color: COLORS.purple },
  { kind: 'nodes', name: 'shared tree', color: COLORS.green },
] as const;

/** Blocks at least this many pixels wide get a white edge, which parts them from their neighbours. */
const EDGED_WIDTH = 6;

/** With room for a legend of two lines. */
const GRID = { ...TIME_GRID, top: 64 };

export function timelineHeight(workers: number): number {
  return GRID.top + GRID.bottom + workers * Math.min(36, Math.max(3, 640 / workers));
}

/** One lane per worker, with its tasks as blocks and the records that it found as diamonds. */
export function timelineChart({ timelines, records, result }: ReportData): ChartOption {
  const nameOf = workerNames(result.workers);
  const blocks = timelines.flatMap((lane, worker) => lane.map((block) => ({ ...block, worker })));
  const tasks = KINDS.filter(({ kind }) => blocks.some((block) => block.kind === kind)).map(({ kind, name, color }) => {
    const own = blocks.filter((block) => block.kind === kind);
    return {
      type: 'custom',
      name,
      color,
      encode: { x: [0, 1], y: 2 },
      data: own.map((block) => ({
        name: `${nameOf(block.worker)}: ${describe(block)}`,
        value: [block.from, block.to, block.worker, block.tasks > 1 ? busyShare(block) : 1],
      })),
      renderItem: blockPainter(color),
    } satisfies CustomSeriesOption;
  });
  const finds = records.map(({ seconds, worker, objective }) => ({
    name: `${nameOf(worker)} found ${formatNumber(objective)} at ${formatDuration(seconds)}`,
    value: [seconds, worker],
  }));
  return {
    aria: { enabled: true, label: { description: 'The tasks of each worker over time. The table below has totals.' } },
    grid: GRID,
    legend: { top: 4 },
    tooltip: { formatter: (item) => (Array.isArray(item) ? '' : item.name) },
    xAxis: timeAxis(result.seconds),
    yAxis: {
      type: 'category',
      inverse: true,
      data: timelines.map((_, worker) => nameOf(worker)),
      axisLabel: { width: 160, overflow: 'truncate' },
    },
    series: [
      ...tasks,
      {
        type: 'scatter',
        name: 'new best',
        symbol: 'diamond',
        symbolSize: 11,
        itemStyle: { color: COLORS.red, borderColor: '#fff', opacity: 1 },
        z: 3,
        data: finds,
      },
    ],
  };
}

function blockPainter(fill: string): CustomSeriesOption['renderItem'] {
  return (_, api) => {
    const [from = 0, to = 0, worker = 0, opacity = 1] = [0, 1, 2, 3].map((index) => Number(api.value(index)));
    const [left = 0, middle = 0] = api.coord([from, worker]);
    const [right = 0] = api.coord([to, worker]);
    const [, below = 0] = api.coord([from, worker + 1]);
    const height = 0.72 * Math.abs(below - middle);
    const edged = right - left >= EDGED_WIDTH && height >= EDGED_WIDTH;
    return {
      type: 'rect',
      shape: { x: left, y: middle - height / 2, width: Math.max(right - left, 0.25), height },
      style: { fill, opacity, ...(edged && { stroke: '#fff', lineWidth: 0.5 }) },
    };
  };
}

function busyShare({ from, to, busy }: Block): number {
  return to > from ? busy / (to - from) : 1;
}

function describe(block: Block): string {
  const { from, to, tasks, label } = block;
  const what = tasks > 1 ? `${formatCount(tasks)} tasks, ${(100 * busyShare(block)).toFixed(0)}% busy` : label;
  return `${what}\n${formatDuration(to - from)}, from ${formatDuration(from)}`;
}
