import type { ChartOption } from './engine.js';
import { axisTitle, COLORS, formatNumber } from './style.js';

export type TimedValue = [seconds: number, value: number];

/** The history of a job, in order of time and in the model's own sense. */
export interface Convergence {
  records: TimedValue[];
  bounds: TimedValue[];
  /** Where the time axis ends: now, or when the job did. */
  seconds: number;
}

/** Margins that make the time axes of stacked charts line up. */
export const TIME_GRID = { left: 96, right: 24, top: 40, bottom: 54 };

/** Values that stood only in this first share of the time do not set the scale. */
const OPENING = 0.1;

/** The record and the bound over time, as two step lines that meet at the optimum. */
export function convergenceChart({ records, bounds, seconds }: Convergence): ChartOption {
  const line = { type: 'line', step: 'end', symbol: 'circle', symbolSize: 7, lineStyle: { width: 2 } } as const;
  return {
    aria: { enabled: true, label: { description: describe(records.at(-1), bounds.at(-1)) } },
    grid: TIME_GRID,
    legend: { top: 4 },
    tooltip: { trigger: 'axis', valueFormatter: (value) => formatNumber(Number(value)) },
    xAxis: timeAxis(seconds),
    yAxis: {
      type: 'value',
      scale: true,
      ...axisTitle('objective'),
      ...valueRange([records, bounds], seconds),
      axisLabel: { formatter: (value: number) => formatNumber(value), showMinLabel: false, showMaxLabel: false },
    },
    series: [
      { ...line, name: 'best solution', color: COLORS.red, data: heldUntil(records, seconds) },
      { ...line, name: 'bound', color: COLORS.blue, showSymbol: false, data: heldUntil(bounds, seconds) },
    ],
  };
}

export function timeAxis(seconds: number): ChartOption['xAxis'] {
  return {
    type: 'value',
    ...axisTitle('seconds'),
    min: 0,
    max: seconds > 0 ? seconds : 1,
    axisLine: { onZero: false },
    nameGap: 34,
    // The margin keeps labels clear of their ticks and of the other axis's lowest label, and the padding of each other.
    axisLabel: { showMaxLabel: false, hideOverlap: true, margin: 14, padding: [0, 8] },
    axisPointer: { label: { formatter: ({ value }) => `${formatNumber(Number(value), 4)} s` } },
  };
}

function describe(record: TimedValue | undefined, bound: TimedValue | undefined): string {
  const text = (point: TimedValue | undefined): string => (point ? formatNumber(point[1]) : 'unknown');
  return `The record, which is the best objective, and the bound over time. The record is ${text(record)} and the bound is ${text(bound)}.`;
}

function heldUntil(points: TimedValue[], seconds: number): (TimedValue | { value: TimedValue; symbol: 'none' })[] {
  const last = points.at(-1);
  return last && last[0] < seconds ? [...points, { value: [seconds, last[1]], symbol: 'none' }] : points;
}

/** A first solution or bound is often off by orders of magnitude, and would flatten the rest into one line. */
function valueRange(lines: TimedValue[][], seconds: number): { min: number | undefined; max: number | undefined } {
  let low = Infinity;
  let high = -Infinity;
  for (const points of lines) {
    points.forEach(([, value], index) => {
      if ((points[index + 1]?.[0] ?? Infinity) <= OPENING * seconds) return;
      low = Math.min(low, value);
      high = Math.max(high, value);
    });
  }
  if (!(high - low > 1e-9 * Math.abs(high))) return { min: undefined, max: undefined };
  const margin = (high - low) / 20;
  const step = 10 ** Math.floor(Math.log10((high - low) / 2));
  return { min: Math.floor((low - margin) / step) * step, max: Math.ceil((high + margin) / step) * step };
}
