import type { Ruling } from '../../core/messages/commands.js';
import type { ReportOf } from '../../core/messages/reports.js';
import { isBetter } from '../../core/tolerance.js';
import type { Coordinator } from '../../search/coordinator/coordinator.js';
import type { JobCommand } from '../../search/coordinator/crew.js';
import type { WorkerId } from '../../search/coordinator/output.js';
import { Shortlist, type Listed } from '../../search/coordinator/shortlist.js';
import type { LazyJudge } from './lazy-judge.js';

export interface RefereeContext {
  /** Null once the search is over. */
  search(): Coordinator | null;
  send(worker: WorkerId, command: JobCommand): void;
  /** The shortlist has a new first entry. */
  improved(finder: WorkerId, value: number): void;
  fail(error: unknown): void;
}

/**
 * Decides on every candidate of a screened job, in which no worker keeps a solution by itself. The coordinator is given
 * the last of the shortlist as its incumbent, so that is what workers prune with.
 */
export class Referee {
  readonly shortlist: Shortlist;
  private names: string[] = [];
  /** How many of the judge's batches each worker has. */
  private readonly told = new Map<WorkerId, number>();
  /** Candidates are taken one by one, so that the user's function never runs beside itself. */
  private turn: Promise<void> = Promise.resolve();

  constructor(
    size: number,
    private readonly judge: LazyJudge | null,
    private readonly context: RefereeContext,
  ) {
    this.shortlist = new Shortlist(size);
  }

  /** For a worker that has just been sent `open`. */
  welcome(worker: WorkerId): void {
    this.told.set(worker, 0);
    this.spreadRows();
  }

  forget(worker: WorkerId): void {
    this.told.delete(worker);
  }

  receive(worker: WorkerId, report: ReportOf<'names' | 'candidate'>): void {
    if (report.type === 'names') this.names = report.names;
    else this.turn = this.turn.then(() => this.consider(worker, report)).catch((error) => this.context.fail(error));
  }

  private async consider(worker: WorkerId, { id, assignment, solution }: ReportOf<'candidate'>): Promise<void> {
    const entry = { assignment, solution, names: this.names };
    const isNews = (): boolean => isBetter(solution.value, this.context.search()?.records.backed ?? -Infinity);
    const rule = (ruling: Ruling): void => this.context.send(worker, { type: 'ruling', id, ruling });
    if (isNews() && this.shortlist.wants(entry)) {
      const accepted = this.judge === null || (await this.judge.accepts(entry));
      if (this.context.search() === null) return;
      this.spreadRows();
      if (!accepted) return rule('broken');
      this.keep(worker, entry);
    }
    if (this.context.search() !== null) rule(isNews() ? 'listed' : 'matched');
  }

  private keep(finder: WorkerId, entry: Listed): void {
    this.shortlist.add(entry);
    const { entries, last } = this.shortlist;
    if (entries[0] === entry) this.context.improved(finder, entry.solution.value);
    if (last !== undefined) this.context.search()?.adopt(last.solution, last.names);
  }

  private spreadRows(): void {
    const batches = this.judge?.batches ?? [];
    for (const [worker, count] of this.told) {
      for (const rows of batches.slice(count)) this.context.send(worker, { type: 'lazy', rows });
      this.told.set(worker, batches.length);
    }
  }
}
