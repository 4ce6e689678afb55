import { axisTitle, COLORS, renderSvg } from '../../report/charts/index.js';
import { speedUps, type Grid } from './grid.js';
import { labelOf } from './types.js';

const BAR_COLORS = [COLORS.blue, COLORS.orange, COLORS.green, COLORS.purple, COLORS.sky, COLORS.red, COLORS.grey];
/** More instances than colours are not told apart in the legend. */
const MOST_NAMED = BAR_COLORS.length;

/** The paper's figure: speed-up against K as one bar per instance, with a line for the sum. */
export function drawSpeedUps({ cities, columns, complete, sums }: Grid): string {
  const labels = columns.map(labelOf);
  const bars = complete.map((row) => ({
    type: 'bar' as const,
    name: complete.length <= MOST_NAMED ? `seed ${row[0]?.seed}` : 'instances',
    barGap: '8%',
    itemStyle: { opacity: 0.75 },
    data: speedUps(row.map(({ seconds }) => seconds)),
  }));
  const total = speedUps(sums);
  const inSeries = columns.map(({ split, share }) => split !== null && share);
  const sumStyle = { name: 'sum', color: COLORS.ink, itemStyle: { opacity: 1 }, symbol: 'circle', symbolSize: 9, z: 4 };
  const stopped = complete.flat().some(({ status }) => status === 'time-limit');

  return renderSvg({
    color: BAR_COLORS,
    title: {
      text: `Speed-up over ${labels[0]}, ${cities} cities`,
      subtext: stopped ? 'Some runs count as their time limit' : '',
      top: 8,
    },
    legend: { bottom: 8 },
    grid: { left: 64, right: 24, top: 84, bottom: 76 },
    xAxis: [
      { type: 'category', data: labels.map((label) => label.replace(', ', '\n')), axisLabel: { interval: 0 } },
      // The figures of the sum stand above the plot, where they hide no bar.
      {
        type: 'category',
        data: total.map((ratio) => `sum ${ratio.toFixed(2)}`),
        axisLine: { show: false, onZero: false },
        axisLabel: { interval: 0, color: COLORS.ink, fontWeight: 'bold' },
      },
    ],
    yAxis: { type: 'value', ...axisTitle('speed-up'), nameGap: 40 },
    series: [
      ...bars,
      { type: 'line', ...sumStyle, data: total.map((ratio, column) => (inSeries[column] ? ratio : null)) },
      { type: 'scatter', ...sumStyle, data: total.map((ratio, column) => (inSeries[column] ? null : ratio)) },
    ],
  });
}
