import { axisTitle, COLORS, formatNumber, TIME_GRID, timeAxis, type ChartOption } from './charts/index.js';
import type { ReportData } from './data.js';
import { formatDuration } from './format.js';

/** A log axis has no zero, and between hosts the error of the clock offset can exceed the delay. */
const LEAST_SECONDS = 1e-6;

const STAGES = [
  { stage: 'queued', name: 'in the queue', color: COLORS.blue, symbol: 'circle' },
  { stage: 'applied', name: 'applied', color: COLORS.orange, symbol: 'triangle' },
] as const;

/** How long each record took to reach the other workers, against when it was found. */
export function spreadChart({ records, result }: ReportData): ChartOption {
  return {
    aria: { enabled: true, label: { description: 'The delay of each record. The table below has the figures.' } },
    grid: TIME_GRID,
    legend: { top: 4 },
    tooltip: { formatter: (item) => (Array.isArray(item) ? '' : item.name) },
    xAxis: timeAxis(result.seconds),
    yAxis: { type: 'log', ...axisTitle('delay'), axisLabel: { formatter: formatDuration } },
    series: STAGES.map(({ stage, name, color, symbol }) => ({
      type: 'scatter',
      name,
      color,
      symbol,
      data: records.flatMap(({ seconds, objective, spread }) => {
        if (!spread) return [];
        const text = `${formatNumber(objective)}: ${name} after ${formatDuration(spread[stage])}`;
        return { name: text, value: [seconds, Math.max(spread[stage], LEAST_SECONDS)] };
      }),
    })),
  };
}
