import { formatNumber } from '../../report/charts/index.js';
import type { HostLoad, JobSummary } from '../../../api/client/protocol.js';
import { byId, create, setText, showState } from './dom.js';

export function showHosts(hosts: HostLoad[]): void {
  const rows = hosts.map(({ host, workers, busy }) => {
    const bar = Object.assign(create('progress'), { max: workers, value: busy, ariaHidden: 'true' });
    return create('li', '', create('span', 'name', host), bar, create('span', 'quiet', `${busy} of ${workers} busy`));
  });
  byId('hosts').replaceChildren(...rows);
}

interface JobRow {
  item: HTMLElement;
  update(job: JobSummary, selected: boolean): void;
}

const rows = new Map<string, JobRow>();

/** Rows are updated where they are, because a row that is replaced or moved loses the keyboard's focus. */
export function showJobs(jobs: JobSummary[], selected: string | undefined): void {
  const list = byId('jobs');
  for (const [id, row] of rows) {
    if (jobs.some((job) => job.id === id)) continue;
    row.item.remove();
    rows.delete(id);
  }
  jobs.forEach((job, index) => {
    const row = rows.get(job.id) ?? createRow(job);
    rows.set(job.id, row);
    row.update(job, job.id === selected);
    if (list.children[index] !== row.item) list.insertBefore(row.item, list.children[index] ?? null);
  });
}

function createRow({ id, name, submitted }: JobSummary): JobRow {
  const badge = create('span', 'state');
  const note = create('span', 'quiet');
  const link = create('a', '', create('span', 'name', name), badge, note);
  Object.assign(link, { href: `#job=${id}`, title: name });
  const time = new Date(submitted).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  return {
    item: create('li', '', link),
    update(job, selected) {
      showState(badge, job);
      setText(note, job.objective === null ? time : `${time} · objective ${formatNumber(job.objective, 10)}`);
      link.ariaCurrent = String(selected);
    },
  };
}
