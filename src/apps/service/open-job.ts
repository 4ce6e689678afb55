import type { HistoryPoint, JobDetails, JobEvent, JobSummary } from '../../api/client/protocol.js';
import type { Incumbent, Progress } from '../../api/library/types.js';
import { extendHistory, senseOf } from '../../api/client/history.js';
import type { SavedProgress } from './store.js';

/** A job that is queued or running: what is known of it so far, and who is watching. */
export class OpenJob {
  progress: Progress | null = null;
  incumbent: Incumbent | null;
  readonly history: HistoryPoint[];
  /** Seconds of solving before the service last started. */
  readonly earlierSeconds: number;
  /** Aborted by a cancellation, and when the service stops. */
  readonly interruption = new AbortController();
  cancelled = false;
  private readonly watchers = new Set<(event: JobEvent) => void>();

  constructor(
    readonly summary: JobSummary,
    /** Of its models, decompressed. */
    readonly size: number,
    saved?: SavedProgress,
  ) {
    this.incumbent = saved?.incumbent ?? null;
    this.history = saved?.history ?? [];
    this.earlierSeconds = saved?.seconds ?? 0;
    summary.started = saved?.started ?? null;
    summary.objective = this.incumbent?.objective ?? null;
  }

  get seconds(): number {
    return this.progress?.seconds ?? this.earlierSeconds;
  }

  details(): JobDetails {
    return { ...this.summary, result: null, progress: this.progress, history: this.history };
  }

  saved(): SavedProgress {
    return { started: this.summary.started, seconds: this.seconds, incumbent: this.incumbent, history: this.history };
  }

  /** Tells the watcher how the job stands, and then of every change. Returns the function that ends this. */
  watch(watcher: (event: JobEvent) => void): () => void {
    watcher({ type: 'job', data: this.details() });
    if (this.incumbent) watcher({ type: 'incumbent', data: this.incumbent });
    if (this.progress) watcher({ type: 'progress', data: this.progress });
    this.watchers.add(watcher);
    return () => this.watchers.delete(watcher);
  }

  emit(event: JobEvent): void {
    for (const watcher of this.watchers) watcher(event);
  }

  /** Whether the incumbent beats a value from the pool, as it can just after a restart from an older checkpoint. */
  beats(objective: number | null): boolean {
    if (this.incumbent === null) return false;
    if (objective === null) return true;
    return (senseOf(this.history) ?? 0) * (objective - this.incumbent.objective) > 0;
  }

  onProgress(progress: Progress): void {
    if (progress.workers > 0) this.markRunning();
    if (this.summary.state !== 'running') return;
    this.progress = { ...progress, seconds: this.earlierSeconds + progress.seconds };
    if (this.beats(progress.objective)) Object.assign(this.progress, { objective: this.summary.objective, gap: null });
    this.summary.objective = this.progress.objective;
    extendHistory(this.history, this.progress);
    this.emit({ type: 'progress', data: this.progress });
  }

  onIncumbent(incumbent: Incumbent): void {
    if (this.beats(incumbent.objective) || incumbent.objective === this.incumbent?.objective) return;
    this.incumbent = { ...incumbent, seconds: this.earlierSeconds + incumbent.seconds };
    this.summary.objective = incumbent.objective;
    extendHistory(this.history, { ...this.incumbent, bound: this.history.at(-1)?.bound ?? null });
    this.emit({ type: 'incumbent', data: this.incumbent });
  }

  private markRunning(): void {
    if (this.summary.state === 'running') return;
    this.summary.state = 'running';
    this.summary.started ??= new Date().toISOString();
    this.emit({ type: 'job', data: this.details() });
  }
}
