// The script of a run report: draws the charts that the page has a place for.
import { convergenceChart, mountChart, type ChartOption } from '../../apps/report/charts/index.js';
import { ELEMENTS, type ReportData } from '../../apps/report/data.js';
import { spreadChart } from '../../apps/report/spread-chart.js';
import { timelineChart, timelineHeight } from '../../apps/report/timeline-chart.js';

function draw(id: string, option: ChartOption, height?: number): void {
  const element = document.getElementById(id);
  if (!element) return;
  if (height !== undefined) element.style.height = `${height}px`;
  mountChart(element, option);
}

const data = JSON.parse(document.getElementById(ELEMENTS.data)?.textContent ?? '') as ReportData;

draw(
  ELEMENTS.convergence,
  convergenceChart({
    records: data.records.map(({ seconds, objective }) => [seconds, objective]),
    bounds: data.bounds,
    seconds: data.result.seconds,
  }),
);
draw(ELEMENTS.timeline, timelineChart(data), timelineHeight(data.timelines.length));
draw(ELEMENTS.spread, spreadChart(data));
