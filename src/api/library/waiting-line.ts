/**
 * Decides when a job that waits may start. Times are in milliseconds.
 *
 * As many jobs run as there are workers. One more would make them take turns, which loses work and runs down their
 * clocks, so it starts only if it is likely to be much shorter than they have been. Nothing tells how long a job will
 * take. The guess is that jobs of one kind, with about the same size and time limit, take about as long as each other.
 */
import { TURN } from './fair-share.js';

/** A job is not held to be long while it is within what its kind takes, up to this. */
const LONGEST_SHELTER = 2000;
/** How much of a kind's longest time is remembered with each further job. */
const MEMORY = 0.9;

export interface Waiter {
  readonly kind: string;
  readonly timeLimit: number;
}

export interface Runner {
  readonly kind: string;
  /** For how long it has had workers. */
  readonly served: number;
}

/** The waiting jobs of one kind, in the order of arrival. */
interface Lane<Job> {
  readonly jobs: Set<Job>;
  /** When it last moved. */
  since: number;
}

export function kindOf(bytes: number, timeLimit: number): string {
  return [bytes, timeLimit].map((amount) => Math.floor(Math.log2(amount))).join(' ');
}

export class WaitingLine<Job extends Waiter> {
  private readonly lanes = new Map<string, Lane<Job>>();
  private readonly durations = new Map<string, number>();

  get empty(): boolean {
    return this.lanes.size === 0;
  }

  all(): Job[] {
    return [...this.lanes.values()].flatMap(({ jobs }) => [...jobs]);
  }

  add(job: Job, now: number): void {
    const lane = this.lanes.get(job.kind) ?? { jobs: new Set<Job>(), since: now };
    lane.jobs.add(job);
    this.lanes.set(job.kind, lane);
  }

  delete(job: Job): void {
    const jobs = this.lanes.get(job.kind)?.jobs;
    jobs?.delete(job);
    if (jobs?.size === 0) this.lanes.delete(job.kind);
  }

  /** Takes note of a job that has ended. */
  learn({ kind, served }: Runner): void {
    this.durations.set(kind, Math.max(served, MEMORY * (this.durations.get(kind) ?? 0)));
  }

  forget(): void {
    this.durations.clear();
  }

  /** Takes out the job that should start now, if any should. */
  take(running: Runner[], workers: number, now: number): Job | undefined {
    const places = Math.max(1, workers);
    const first = [...this.lanes.values()]
      .map((lane) => {
        const job = lane.jobs.values().next().value!;
        // A lane of short jobs moves more often, and one that stands still gets its turn in the end.
        return { lane, job, urgency: (now - lane.since) / Math.max(1, this.expected(job, places)) };
      })
      .sort((a, b) => b.urgency - a.urgency)
      .find(({ job }) => running.length < places || this.mayPass(job, running, places));
    if (first === undefined) return undefined;
    first.lane.since = now;
    this.delete(first.job);
    return first.job;
  }

  /** For a kind that is new, the more jobs there are, the more a wrong guess of "short" would cost. */
  private expected({ kind, timeLimit }: Job, places: number): number {
    return Math.min(timeLimit, this.durations.get(kind) ?? (TURN * this.lanes.get(kind)!.jobs.size) / (2 * places));
  }

  private mayPass(job: Job, running: Runner[], places: number): boolean {
    // Each one of its kind that has passed and is still there was a wrong guess, and doubles what it takes to pass.
    const wrongGuesses = Math.max(0, running.filter(({ kind }) => kind === job.kind).length - places);
    const long = Math.max(TURN, 2 * this.expected(job, places)) * 2 ** wrongGuesses;
    const shelter = (kind: string): number => Math.min(LONGEST_SHELTER, 2 * (this.durations.get(kind) ?? 0));
    return running.filter(({ kind, served }) => served < Math.max(long, shelter(kind))).length < places / 2;
  }
}
