/** What the service and its clients say to each other. docs/service.md describes the routes. */
import type { Incumbent, Progress, Result, Status } from '../library/types.js';

export const JOB_STATES = ['queued', 'running', 'done', 'failed', 'cancelled'] as const;
export type JobState = (typeof JOB_STATES)[number];

export interface JobSummary {
  id: string;
  name: string;
  state: JobState;
  /** Times in ISO 8601. */
  submitted: string;
  started: string | null;
  finished: string | null;
  status: Status | null;
  /** The record so far. */
  objective: number | null;
  /** `input` means that the model or an option has to be mended. */
  error: { kind: 'input' | 'solver'; message: string } | null;
}

export interface HistoryPoint {
  seconds: number;
  objective: number | null;
  bound: number | null;
}

export interface JobDetails extends JobSummary {
  /** Null until the job has finished. A cancelled or failed job has its best solution here. */
  result: Result | null;
  /** Null unless the job is running. */
  progress: Progress | null;
  history: HistoryPoint[];
}

/** A stream opens with a `job` event, and ends after the `job` event of a finished job. */
export type JobEvent =
  { type: 'job'; data: JobDetails } | { type: 'progress'; data: Progress } | { type: 'incumbent'; data: Incumbent };

export type HostLoad = Progress['hosts'][number];

/** A comment line goes down an idle event stream this often, so that a dead link can be told from a quiet job. */
export const HEARTBEAT_MS = 15_000;

export function isFinished(job: JobSummary): boolean {
  return job.state !== 'queued' && job.state !== 'running';
}

/** The result of a job that no worker has touched. */
export function emptyResult(status: Status): Result {
  const unknown = { objective: null, bound: null, gap: null };
  return { status, ...unknown, seconds: 0, nodes: 0, values: null, warnings: [], workers: [] };
}
