import type { Outcome } from '../../core/messages/reports.js';
import type { Variant } from '../../core/messages/work.js';
import type { Task } from './crew.js';
import { bestBound, type Entry, type Judge } from './judge.js';
import { describeVariant } from './lineup.js';
import type { Policy, PolicyContext, TaskReport } from './policy.js';
import type { SearchState } from './search-state.js';
import { wholeModel } from './split.js';
import { NODES_PER_TASK, TreePolicy } from './tree.js';

/** With many workers, the judge need not look after every single report. Milliseconds. */
const JUDGING_GAP = 2;

interface Runner extends Entry {
  task: Task;
  /** Its number in the lineup. */
  place: number;
  variant: Variant;
}

/**
 * Every worker solves the whole model under its own variant, and the first proof wins. With a judge, the race ends
 * earlier: all workers join the tree that the judge picks.
 */
export class RacePolicy implements Policy {
  private readonly entries = new Map<Task, Runner>();
  /** The entry that was asked for its snapshot. */
  private winner: Task | null = null;
  /** The places whose variant has brought down a worker. */
  private readonly spent = new Set<number>();
  private closed = false;
  private best = -Infinity;
  private losses = 0;
  private judgedAt = -Infinity;

  constructor(
    private readonly context: PolicyContext,
    private judge: Judge | null,
  ) {}

  dispatch(): void {
    const { crew, lineup } = this.context;
    const idle = crew.idle();
    const taken = new Set(idle.length === 0 ? [] : [...this.entries.values()].map(({ place }) => place));
    let place = 0;
    for (const member of idle) {
      while (taken.has(place) || this.spent.has(place)) place++;
      const variant = lineup.variant(place);
      const subproblem = wholeModel(0);
      const task = crew.start(member, 'root', describeVariant(variant), (task) => ({
        type: 'solve',
        task,
        subproblem,
        variant,
      }));
      this.entries.set(task, { task, place: place++, variant, branched: null });
    }
  }

  report(task: Task, report: TaskReport): void {
    const entry = this.entries.get(task);
    if (entry === undefined) return;
    if (report.type === 'progress') {
      this.best = Math.max(this.best, task.bound);
      const now = this.context.crew.now();
      const justBranched = task.open > 0 && entry.branched === null;
      if (justBranched) entry.branched = { at: now, bound: task.bound, nodes: task.nodes };
      // A restart takes it back to a root.
      else if (task.open === 0 && !(task.done > 0)) entry.branched = null;
      if (this.judge === null || (!justBranched && now - this.judgedAt < JUDGING_GAP)) return;
      this.judgedAt = now;
      // A lone worker has nobody to share with, and keeps SCIP's restarts.
      if (this.entries.size > 1) this.choose(this.judge([...this.entries.values()], now));
    } else if (report.type === 'snapshot' && task === this.winner) {
      this.winner = null;
      if (report.bytes === null) this.judge = null;
      else this.share(task, { variant: entry.variant, bytes: report.bytes });
    }
  }

  end(task: Task, outcome: Outcome): void {
    if (this.entries.delete(task) && outcome === 'closed') this.closed = true;
    if (task === this.winner) this.winner = null;
  }

  lose(task: Task): number {
    const known = this.entries.get(task);
    if (known) this.spent.add(known.place);
    this.end(task, 'stopped');
    return known && this.entries.size === 0 ? ++this.losses : 0;
  }

  /** Only a shared tree has nodes that outlive their worker, so this ends the race if it can. */
  survey(task: Task): boolean {
    if (this.judge !== null) this.choose(bestBound([...this.entries.values()]));
    return this.isSurveying(task);
  }

  isSurveying(task: Task): boolean {
    return task === this.winner;
  }

  demand(): number {
    return Infinity;
  }

  isShared(): boolean {
    return false;
  }

  isClosed(): boolean {
    return this.closed;
  }

  bound(): number {
    return this.closed ? Infinity : this.best;
  }

  open(): SearchState['open'] {
    return this.closed ? { type: 'subproblems', subproblems: [] } : { type: 'everything' };
  }

  private choose(entry: Runner | null): void {
    if (entry === null || this.winner !== null) return;
    this.winner = entry.task;
    const { member, id: task } = entry.task;
    this.context.crew.send(member, { type: 'share', task });
    // Asked now, the first nodes follow the snapshot at once.
    const count = NODES_PER_TASK * (this.entries.size - 1);
    if (count > 0) this.context.crew.send(member, { type: 'give', task, count, pseudocosts: true });
  }

  private share(winner: Task, snapshot: { variant: Variant; bytes: Uint8Array }): void {
    for (const task of this.entries.keys()) if (task !== winner) this.context.crew.stop(task);
    this.context.replace(TreePolicy.ofWinner(this.context, winner, snapshot, this.best));
  }
}
