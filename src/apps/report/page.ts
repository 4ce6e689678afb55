import { createHash } from 'node:crypto';
import { formatNumber } from './charts/style.js';
import { ELEMENTS, type ReportData } from './data.js';
import { formatCount, formatDuration, workerNames } from './format.js';
import { embeddedJson, Markup, markup } from './html.js';

const STYLE = new Markup(`
body { max-width: 1000px; margin: 0 auto; padding: 16px 24px; font: 15px/1.45 system-ui, sans-serif; color: #1f2328; }
h1 { margin: 0 0 16px; font-size: 26px; overflow-wrap: anywhere; }
h2 { margin: 28px 0 4px; font-size: 18px; }
p, dt, footer { margin: 0; color: #59636e; }
footer { margin-top: 28px; font-size: 13px; }
dl { display: flex; flex-wrap: wrap; gap: 8px; margin: 0; }
dl div { flex: auto; padding: 8px 14px; border-radius: 6px; background: #f3f5f7; }
dt { font-size: 13px; }
dd { margin: 0; font-size: 19px; font-weight: 600; }
li { overflow-wrap: anywhere; }
.chart { height: 280px; }
.rows { max-height: 340px; margin-top: 8px; overflow: auto; }
table { width: 100%; border-spacing: 0; font-size: 14px; font-variant-numeric: tabular-nums; }
th, td { padding: 4px 12px; border-bottom: 1px solid #e1e5ea; text-align: right; white-space: nowrap; }
th { position: sticky; top: 0; background: #f3f5f7; }
th:first-child, td:first-child { text-align: left; }
@media print { .rows { max-height: none; } }
`);

/** The whole page. Its figures and tables are plain HTML, and `script` draws the charts. */
export function renderPage(data: ReportData, script: string): string {
  const hash = createHash('sha256').update(script).digest('base64');
  const { warnings } = data.result;
  return markup`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${hash}'">
<title>${data.title} - dscip run report</title>
<style>${STYLE}</style>
<main>
<p>dscip run report</p>
<h1>${data.title}</h1>
${headline(data)}
${warnings.length > 0 ? markup`<h2>Warnings</h2><ul>${warnings.map((text) => markup`<li>${text}</li>`)}</ul>` : ''}
<h2>Best solution and bound</h2>
${data.records.length + data.bounds.length > 0 ? chart(ELEMENTS.convergence) : markup`<p>Neither was found.</p>`}
${workersSection(data)}
${recordsSection(data)}
</main>
<footer>Charts are drawn by Apache ECharts, under the Apache License 2.0.</footer>
<script type="application/json" id="${ELEMENTS.data}">${embeddedJson(data)}</script>
<script>${new Markup(script)}</script>
</html>
`.text;
}

function headline({ result: { status, objective, bound, gap, seconds, nodes, workers } }: ReportData): Markup {
  const figures = {
    status,
    objective: objective === null ? '-' : formatNumber(objective),
    bound: bound === null ? '-' : formatNumber(bound),
    gap: gap === null ? '-' : `${formatNumber(100 * gap, 3)}%`,
    time: formatDuration(seconds),
    nodes: formatCount(nodes),
    workers: formatCount(workers.length),
  };
  return markup`<dl>${Object.entries(figures).map(([name, value]) => markup`<div><dt>${name}</dt><dd>${value}</dd></div>`)}</dl>`;
}

function workersSection({ result: { workers, seconds }, sharedAt, timelines }: ReportData): Markup {
  const rows = workers.map(({ host, tasks, nodes, busy, records }, worker) => [
    String(worker + 1),
    host,
    formatCount(tasks),
    formatCount(nodes),
    formatDuration(busy),
    seconds > 0 ? `${((100 * busy) / seconds).toFixed(1)}%` : '-',
    formatCount(records),
  ]);
  const merged = timelines.flat().some(({ tasks }) => tasks > 1);
  return markup`<h2>Workers</h2>
<p>Gaps are idle time.
${merged ? 'Short tasks are drawn as one block, which is paler the more of it was idle.' : ''}
${sharedAt === null ? '' : `Workers shared one tree from ${formatDuration(sharedAt)} on.`}</p>
${workers.length > 0 ? chart(ELEMENTS.timeline) : ''}
${table('Workers', ['worker', 'host', 'tasks', 'nodes', 'busy', 'share of the time', 'best solutions found'], rows)}`;
}

function recordsSection({ records, recordCount, result }: ReportData): Markup {
  if (records.length === 0) return markup`<h2>Records</h2><p>No worker found a solution.</p>`;
  const nameOf = workerNames(result.workers);
  const rows = records
    .toReversed()
    .map(({ seconds, objective, worker, spread }) => [
      nameOf(worker),
      formatDuration(seconds),
      formatNumber(objective),
      String(spread?.workers ?? 0),
      spread ? formatDuration(spread.queued) : '-',
      spread ? formatDuration(spread.applied) : '-',
    ]);
  return markup`<h2>Records</h2>
<p>A record is a solution that was the best so far. It reaches another worker's queue, and is applied when that worker's
solver can next prune with it. Delays are to the last worker that applied it. A record that a better one overtakes is never applied.
${recordCount > records.length ? `This is an even sample of ${records.length} of ${formatCount(recordCount)} records.` : ''}</p>
${records.some(({ spread }) => spread) ? chart(ELEMENTS.spread) : ''}
${table('Records', ['found by', 'at', 'objective', 'applied by', 'queued after', 'applied after'], rows)}`;
}

function chart(id: string): Markup {
  return markup`<div class="chart" id="${id}"></div>`;
}

function table(name: string, header: string[], rows: string[][]): Markup {
  return markup`<div class="rows" role="region" aria-label="${name}" tabindex="0"><table>
<thead><tr>${header.map((cell) => markup`<th scope="col">${cell}</th>`)}</tr></thead>
<tbody>${rows.map((row) => markup`<tr>${row.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`)}</tbody>
</table></div>`;
}
