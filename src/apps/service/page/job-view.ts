import {
  convergenceChart,
  formatNumber,
  mountChart,
  type MountedChart,
  type TimedValue,
} from '../../report/charts/index.js';
import { ServiceError, type Api } from '../../../api/client/api.js';
import { extendHistory } from '../../../api/client/history.js';
import { isFinished, type HistoryPoint, type JobDetails, type JobEvent } from '../../../api/client/protocol.js';
import { messageOf } from '../../../core/errors.js';
import { byId, create, setText, showState } from './dom.js';

const RECONNECT_MS = 1000;
const REDRAW_MS = 250;
const MAX_ROWS = 500;
const UNKNOWN = '–';

/** The panel of one job, which follows its events until `close`. */
export class JobView {
  private job: JobDetails | undefined;
  private chart: MountedChart | undefined;
  private drawnAt = 0;
  private readonly closing = new AbortController();

  constructor(
    private readonly api: Api,
    readonly id: string,
    private readonly onStateChange: () => void,
  ) {
    const { signal } = this.closing;
    byId('cancel').addEventListener('click', () => this.act(api.cancel(id)), { signal });
    byId('download').addEventListener('click', () => this.act(this.download()), { signal });
    byId('filter').addEventListener('input', () => this.showValues(), { signal });
    byId<HTMLInputElement>('filter').value = '';
    void this.follow();
  }

  close(): void {
    this.closing.abort();
    this.chart?.dispose();
    this.showPlaceholder('Drop a model file anywhere on this page to solve it.');
  }

  private async follow(): Promise<void> {
    const { signal } = this.closing;
    while (!signal.aborted) {
      try {
        await this.api.watch(this.id, { incumbents: false, signal }, (event) => this.receive(event));
        return;
      } catch (error) {
        if (signal.aborted) return;
        const outage = error instanceof ServiceError && (error.status === null || error.status > 500);
        if (!outage) return this.showPlaceholder(`This job cannot be shown: ${messageOf(error)}.`);
        await new Promise((resolve) => setTimeout(resolve, RECONNECT_MS));
      }
    }
  }

  private receive(event: JobEvent): void {
    if (event.type === 'job') {
      this.job = event.data;
      this.showJob(this.job);
      this.onStateChange();
    } else if (event.type === 'progress' && this.job) {
      this.job.progress = event.data;
      extendHistory(this.job.history, event.data);
      if (performance.now() - this.drawnAt < REDRAW_MS) return;
    }
    if (this.job) this.showFigures(this.job);
  }

  private showPlaceholder(text: string): void {
    byId('job').hidden = true;
    Object.assign(byId('no-job'), { hidden: false, textContent: text });
  }

  private showJob(job: JobDetails): void {
    const opening = byId('job').hidden;
    byId('no-job').hidden = true;
    byId('job').hidden = false;
    setText(byId('job-name'), job.name);
    if (opening || (isFinished(job) && document.activeElement === byId('cancel'))) byId('job-name').focus();
    showState(byId('job-state'), job);
    setText(byId('job-error'), job.error?.message ?? '');
    byId('cancel').hidden = isFinished(job);
    byId('warnings').replaceChildren(...(job.result?.warnings ?? []).map((warning) => create('li', '', warning)));
    this.showValues();
  }

  private showFigures(job: JobDetails): void {
    this.drawnAt = performance.now();
    const { result, progress, history } = job;
    const now = result ?? progress;
    const objective = now?.objective ?? job.objective;
    const figures = {
      record: objective === null ? null : formatNumber(objective, 10),
      bound: typeof now?.bound === 'number' ? formatNumber(now.bound, 10) : null,
      gap: typeof now?.gap === 'number' ? `${(100 * now.gap).toFixed(2)}%` : null,
      nodes: now?.nodes.toLocaleString('en'),
      time: now && `${now.seconds.toFixed(now.seconds < 10 ? 2 : 1)} s`,
      workers: progress ? `${progress.busy} of ${progress.workers} busy` : result?.workers.length.toString(),
    };
    for (const [id, text] of Object.entries(figures)) setText(byId(id), text ?? UNKNOWN);
    byId('download').hidden = objective === null;
    byId('chart').hidden = isFinished(job) && history.length === 0;
    if (byId('chart').hidden) return;
    const seconds = now?.seconds ?? history.at(-1)?.seconds ?? 0;
    const option = convergenceChart({ records: steps(history, 'objective'), bounds: steps(history, 'bound'), seconds });
    if (this.chart) this.chart.update(option);
    else this.chart = mountChart(byId('chart'), option);
  }

  private showValues(): void {
    const values = this.job?.result?.values;
    byId('solution').hidden = !values;
    const all = Object.entries(values ?? {});
    const wanted = byId<HTMLInputElement>('filter').value.trim().toLowerCase();
    const found = all.filter(([name, value]) => (wanted ? name.toLowerCase().includes(wanted) : value !== 0));
    const count = `${found.length.toLocaleString('en')} of ${all.length.toLocaleString('en')} variables`;
    const cut = found.length > MAX_ROWS ? `; the first ${MAX_ROWS} are shown` : '';
    setText(byId('value-count'), `${count} ${wanted ? 'match' : 'are not zero'}${cut}`);
    const rows = found
      .slice(0, MAX_ROWS)
      .map(([name, value]) => create('tr', '', create('td', '', name), create('td', '', formatNumber(value, 10))));
    byId('values').replaceChildren(...rows);
  }

  private async download(): Promise<void> {
    const href = URL.createObjectURL(await this.api.solution(this.id));
    const stem = (this.job?.name ?? this.id).replace(/\.\w+(\.gz)?$/i, '');
    Object.assign(create('a'), { href, download: `${stem}.sol` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  private act(action: Promise<unknown>): void {
    action.catch((error: unknown) => setText(byId('job-error'), messageOf(error)));
  }
}

/** The points at which one of the two values changed. */
function steps(history: HistoryPoint[], key: 'objective' | 'bound'): TimedValue[] {
  return history.flatMap(({ seconds, [key]: value }, index) =>
    value === null || value === history[index - 1]?.[key] ? [] : [[seconds, value] satisfies TimedValue],
  );
}
