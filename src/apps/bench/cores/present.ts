import { describeRun } from '../speed/tables.js';
import { figure, formatTable } from '../table.js';
import type { CoresSummary, Point } from './summary.js';
import { isEmulated, type CoresResults, type CoresRun } from './types.js';

export function describeCoresRun(run: CoresRun): string {
  const emulation = isEmulated(run) ? ` emulated on ${run.realCores}` : '';
  return describeRun({ ...run, contender: `${coresText(run.cores)}${emulation}` });
}

export function formatCores({ machine, runs }: CoresResults, { all, byModel }: CoresSummary): string {
  const fewest = all[0]?.cores ?? 1;
  const withTwo = fewest < 2 && all.some(({ cores }) => cores === 2);
  const header = [
    'cores',
    'solved',
    'seconds',
    'range',
    'speed-up',
    ...(withTwo ? ['over 2'] : []),
    'nodes',
    'idle',
    'ramp-up (s)',
  ];
  const cells = (point: Point): string[] => [
    `${point.cores}${point.emulated ? ', emulated' : ''}`,
    `${point.solved}/${point.runs}`,
    figure(point.seconds, 2),
    point.range.map((seconds) => figure(seconds, 2)).join(' to '),
    figure(point.speedUp, 2, 'x'),
    ...(withTwo ? [figure(point.overTwo, 2, 'x')] : []),
    figure(point.nodeRatio, 2, 'x'),
    figure(100 * point.idle, 1, '%'),
    figure(point.rampUp, 2),
  ];
  const rows = Object.entries(byModel).flatMap(([model, points]) => points.map((point) => [model, ...cells(point)]));
  const emulated = runs.find(isEmulated);
  const caption =
    `${machine}\n` +
    (emulated ? `Emulated cores took turns on ${emulated.realCores} of the real ones.\n` : '') +
    `Speed-up and nodes are against ${coresText(fewest)}. A run that is not solved counts as its time limit.\n`;
  const problems = runs.filter(({ problem }) => problem !== null).map((run) => `${describeCoresRun(run)}\n`);
  return [caption, formatTable(header, all.map(cells)), formatTable(['model', ...header], rows), ...problems].join(
    '\n',
  );
}

/** Speed-up against cores: a thin line for each model, and a thick one for all. */
export async function drawCores({ all, byModel }: CoresSummary): Promise<string> {
  const { COLORS, axisTitle, renderSvg } = await import('../../report/charts/index.js');
  const fewest = all[0]?.cores ?? 1;
  const line = (points: Point[]): { type: 'line'; data: number[][] } => ({
    type: 'line',
    data: points.filter(({ speedUp }) => Number.isFinite(speedUp)).map(({ cores, speedUp }) => [cores, speedUp]),
  });
  const ideal = all.map((point) => ({ ...point, speedUp: point.cores / fewest }));
  const emulated = all.find((point) => point.emulated);
  return renderSvg({
    title: {
      text: `Speed-up over ${coresText(fewest)}`,
      subtext: emulated ? `The figures from ${emulated.cores} cores on are emulated` : '',
      top: 8,
    },
    legend: { bottom: 8 },
    grid: { left: 64, right: 32, top: 72, bottom: 84 },
    xAxis: { type: 'log', logBase: 2, ...axisTitle('cores') },
    yAxis: { type: 'log', logBase: 2, ...axisTitle('speed-up'), nameGap: 40 },
    series: [
      { ...line(ideal), name: 'ideal', color: COLORS.grey, symbol: 'none', lineStyle: { type: 'dashed' } },
      ...Object.values(byModel).map((points) => ({
        ...line(points),
        name: 'each model',
        color: COLORS.sky,
        symbol: 'none',
        lineStyle: { width: 1 },
      })),
      { ...line(all), name: 'all models', color: COLORS.ink, symbol: 'circle', symbolSize: 8, lineStyle: { width: 3 } },
    ],
  });
}

function coresText(count: number): string {
  return count === 1 ? '1 core' : `${count} cores`;
}
