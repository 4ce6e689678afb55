import type { TimedValue } from './charts/index.js';
import type { Result, TraceEvent } from '../../api/library/types.js';
import { Activity } from './activity.js';
import type { RecordRow, ReportData, Spread } from './data.js';
import { Timelines } from './timelines.js';

const MOST_BOUNDS = 1000;
const MOST_RECORDS = 300;

/** Condenses a job's trace as it arrives. */
export class History {
  private readonly timelines = new Timelines();
  private readonly activity = new Activity((span) => this.timelines.add(span));
  private readonly records: Omit<RecordRow, 'spread'>[] = [];
  /** By objective, since threads may apply a record before the coordinator hears of it. */
  private readonly spreads = new Map<number, Spread>();
  private bounds: TimedValue[] = [];
  private sharedAt: number | null = null;

  add(event: TraceEvent): void {
    switch (event.type) {
      case 'task-started':
      case 'task-ended':
        return this.activity.add(event);
      case 'tree-shared':
        this.sharedAt ??= event.seconds;
        return;
      case 'record':
        this.records.push({ seconds: event.seconds, objective: event.objective, worker: event.worker });
        return;
      case 'record-applied':
        return this.addSpread(event.objective, event.queued, event.applied);
      case 'bound':
        return this.addBound(event.seconds, event.bound);
    }
  }

  finish(title: string, { status, objective, bound, gap, seconds, nodes, warnings, workers }: Result): ReportData {
    this.activity.finish(seconds);
    if (bound !== null) this.addBound(seconds, bound);
    return {
      title,
      result: { status, objective, bound, gap, seconds, nodes, warnings, workers },
      timelines: workers.map((_, worker) => this.timelines.of(worker)),
      sharedAt: this.sharedAt,
      bounds: this.bounds,
      records: sample(this.records, MOST_RECORDS).map((row) => ({
        ...row,
        spread: this.spreads.get(row.objective) ?? null,
      })),
      recordCount: this.records.length,
    };
  }

  private addSpread(objective: number, queued: number, applied: number): void {
    const old = this.spreads.get(objective) ?? { workers: 0, queued: 0, applied: 0 };
    this.spreads.set(objective, {
      workers: old.workers + 1,
      queued: Math.max(old.queued, queued),
      applied: Math.max(old.applied, applied),
    });
  }

  private addBound(seconds: number, bound: number): void {
    if (!Number.isFinite(bound)) return;
    this.bounds.push([seconds, bound]);
    if (this.bounds.length <= MOST_BOUNDS) return;
    const slot = ([at]: TimedValue): number => Math.floor(((MOST_BOUNDS / 2) * at) / (seconds || 1));
    this.bounds = this.bounds.filter((point, index, all) => {
      const next = all[index + 1];
      return !next || slot(next) !== slot(point);
    });
  }
}

/** At most `most` items, evenly spaced, among them the first and the last. */
function sample<Item>(items: Item[], most: number): Item[] {
  if (items.length <= most) return items;
  const chosen = new Set(Array.from({ length: most }, (_, i) => Math.round((i * (items.length - 1)) / (most - 1))));
  return items.filter((_, index) => chosen.has(index));
}
