import type { TraceEvent } from '../../api/library/types.js';

export type TaskStart = Extract<TraceEvent, { type: 'task-started' }>;

/** A stretch of time that a worker spent on one task. */
export interface Span {
  task: TaskStart;
  from: number;
  to: number;
}

/**
 * Turns a job's trace into spans that never overlap on one worker. A worker may get its next task while it runs
 * another, and runs them in the order they came.
 */
export class Activity {
  private readonly workers = new Map<number, { queue: TaskStart[]; since: number }>();

  constructor(private readonly onSpan: (span: Span) => void) {}

  add(event: TraceEvent): void {
    if (event.type === 'task-started') this.start(event);
    else if (event.type === 'task-ended') this.end(event.worker, event.task, event.seconds);
  }

  /** Ends the tasks that were still running when the job ended. */
  finish(seconds: number): void {
    for (const [worker, { queue }] of this.workers) if (queue[0]) this.end(worker, queue[0].task, seconds);
    this.workers.clear();
  }

  private start(task: TaskStart): void {
    const state = this.workers.get(task.worker);
    if (state?.queue.length) state.queue.push(task);
    else this.workers.set(task.worker, { queue: [task], since: task.seconds });
  }

  private end(worker: number, id: number, seconds: number): void {
    const state = this.workers.get(worker);
    if (!state) return;
    const running = state.queue[0];
    state.queue = state.queue.filter(({ task }) => task !== id);
    if (running?.task !== id) return;
    this.onSpan({ task: running, from: state.since, to: Math.max(state.since, seconds) });
    state.since = seconds;
  }
}
