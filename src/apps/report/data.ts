import type { TimedValue } from './charts/index.js';
import type { Result } from '../../api/library/types.js';
import type { TaskStart } from './activity.js';

/** One task on a worker's timeline, or several short ones that are drawn as one. */
export interface Block {
  from: number;
  to: number;
  /** Seconds of the block that were spent on tasks. */
  busy: number;
  tasks: number;
  kind: TaskStart['kind'];
  /** Empty for several tasks. */
  label: string;
}

export interface RecordRow {
  seconds: number;
  objective: number;
  worker: number;
  /** Null if no other worker applied it, as when a better one overtook it. */
  spread: Spread | null;
}

/** How many workers applied a record, and the most seconds that it took to a queue and to an objective limit. */
export interface Spread {
  workers: number;
  queued: number;
  applied: number;
}

/** All that a report shows. Its size depends on the number of workers, and not on the length of the job. */
export interface ReportData {
  title: string;
  result: Omit<Result, 'values'>;
  /** By worker. */
  timelines: Block[][];
  sharedAt: number | null;
  bounds: TimedValue[];
  /** A sample, if `recordCount` is larger. */
  records: RecordRow[];
  recordCount: number;
}

/** The ids that the page's markup and its script share. */
export const ELEMENTS = { data: 'data', convergence: 'convergence', timeline: 'timeline', spread: 'spread' } as const;
