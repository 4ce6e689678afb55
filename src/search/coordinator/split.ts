import type { Outcome } from '../../core/messages/reports.js';
import type { Halving, Subproblem } from '../../core/messages/work.js';
import type { Member, Task } from './crew.js';
import type { Policy, PolicyContext, TaskReport } from './policy.js';
import type { SearchState } from './search-state.js';

interface Part {
  subproblem: Subproblem;
  label: string;
  bound: number;
  /** The tasks that race on it, with their places in the lineup. */
  runners: Map<Task, number>;
  losses: number;
}

export function wholeModel(model: number): Subproblem {
  return { model, sides: new Int32Array(), values: new Float64Array() };
}

/** All 2^K ways to pick a side of each halving. The first has every variable on its upper side. */
function subproblemsOf(halvings: Halving[]): Subproblem[] {
  return Array.from({ length: 2 ** halvings.length }, (_, choice) => {
    const below = (place: number): number => (choice >> place) & 1;
    return {
      model: 0,
      sides: Int32Array.from(halvings, ({ variable }, place) => 2 * variable + below(place)),
      values: Float64Array.from(halvings, ({ at }, place) => at + 1 - below(place)),
    };
  });
}

/** Fixed subproblems, each solved from scratch. With several settings or solvers, those race on each subproblem. */
export class SplitPolicy implements Policy {
  /** Not closed, in the order in which they are started. */
  private readonly parts = new Set<Part>();
  private readonly running = new Map<Task, Part>();

  /** `scout` is a task whose bound holds for the whole model. */
  constructor(
    private readonly context: PolicyContext,
    subproblems: (Subproblem & { bound?: number })[],
    private readonly scout: Task | null = null,
  ) {
    subproblems.forEach(({ bound = -Infinity, ...subproblem }, at) => {
      this.parts.add({ subproblem, label: `subproblem ${at + 1}`, bound, runners: new Map(), losses: 0 });
    });
  }

  dispatch(): void {
    const idle = this.context.crew.idle().reverse();
    for (const part of this.parts) {
      if (idle.length === 0) return;
      while (idle.length > 0 && part.runners.size < this.context.lineup.requested) this.start(idle.pop()!, part);
    }
  }

  report(task: Task): void {
    const part = this.running.get(task);
    if (part !== undefined) part.bound = Math.max(part.bound, task.bound);
  }

  end(task: Task, outcome: Outcome): void {
    const part = this.running.get(task);
    if (part === undefined) return;
    this.running.delete(task);
    part.runners.delete(task);
    if (outcome !== 'closed') return;
    this.parts.delete(part);
    for (const rival of part.runners.keys()) {
      this.running.delete(rival);
      this.context.crew.stop(rival);
    }
  }

  lose(task: Task): number {
    const part = this.running.get(task);
    this.end(task, 'stopped');
    return part === undefined || part.runners.size > 0 ? 0 : ++part.losses;
  }

  survey(): boolean {
    return false;
  }

  isSurveying(): boolean {
    return false;
  }

  demand(): number {
    return this.parts.size * this.context.lineup.requested;
  }

  isShared(): boolean {
    return false;
  }

  isClosed(): boolean {
    return this.parts.size === 0;
  }

  bound(): number {
    let least = Infinity;
    for (const { bound } of this.parts) least = Math.min(least, bound);
    return Math.max(least, this.scout?.bound ?? -Infinity);
  }

  open(): SearchState['open'] {
    return {
      type: 'subproblems',
      subproblems: [...this.parts].map(({ subproblem, bound }) => ({ ...subproblem, bound })),
    };
  }

  private start(member: Member, part: Part): void {
    const taken = new Set(part.runners.values());
    let entry = 0;
    while (taken.has(entry)) entry++;
    // A subproblem that brought SCIP down gets another seed.
    const variant = this.context.lineup.variant(entry + part.losses * this.context.lineup.requested);
    const { subproblem, label } = part;
    const task = this.context.crew.start(member, 'subproblem', label, (task) => ({
      type: 'solve',
      task,
      subproblem,
      variant,
    }));
    part.runners.set(task, entry);
    this.running.set(task, part);
  }
}

/** Before a split: one worker reads the model and chooses the halvings. */
export class DividePolicy implements Policy {
  private task: Task | null = null;
  private losses = 0;

  /** `halvings` is their number, or the names of their variables. */
  constructor(
    private readonly context: PolicyContext,
    private readonly halvings: number | string[],
  ) {}

  private get count(): number {
    return typeof this.halvings === 'number' ? this.halvings : this.halvings.length;
  }

  dispatch(): void {
    const [member] = this.task === null ? this.context.crew.idle() : [];
    if (member === undefined) return;
    const { count } = this;
    const names = typeof this.halvings === 'number' ? null : this.halvings;
    this.task = this.context.crew.start(member, 'subproblem', 'choosing the halvings', (task) => ({
      type: 'divide',
      task,
      count,
      names,
      // Subproblems that wait for a worker have no bound of their own.
      bound: this.demand() * this.context.lineup.requested > this.context.crew.members.size,
    }));
  }

  report(task: Task, report: TaskReport): void {
    if (task !== this.task || report.type !== 'divided') return;
    const { length } = report.halvings;
    if (length < this.count) {
      const text = `the model has too few free integer variables for ${this.count} halvings, so the split makes ${length}`;
      this.context.event({ type: 'warning', text });
    }
    this.context.replace(new SplitPolicy(this.context, subproblemsOf(report.halvings.slice(0, this.count)), task));
  }

  end(task: Task): void {
    if (task === this.task) this.task = null;
  }

  lose(task: Task): number {
    this.end(task);
    return ++this.losses;
  }

  survey(): boolean {
    return false;
  }

  isSurveying(): boolean {
    return false;
  }

  demand(): number {
    return 2 ** this.count;
  }

  isShared(): boolean {
    return false;
  }

  isClosed(): boolean {
    return false;
  }

  bound(): number {
    return -Infinity;
  }

  open(): SearchState['open'] {
    return { type: 'everything' };
  }
}
