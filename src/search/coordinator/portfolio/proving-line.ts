import { ENGINES } from '../../../core/engines.js';
import type { Outcome } from '../../../core/messages/reports.js';
import type { Variant } from '../../../core/messages/work.js';
import { contradicts } from '../../../core/tolerance.js';
import type { Member, Task } from '../crew.js';
import { describeVariant } from '../lineup.js';
import type { PolicyContext, TaskReport } from '../policy.js';
import { wholeModel } from '../split.js';
import { TreePolicy } from '../tree.js';
import type { Course } from './forecast.js';
import { Line } from './line.js';
import { Trail } from './trail.js';
import type { Entry } from './variants.js';

/** A tree takes one more worker for so many open nodes. Until then, that worker does more good in another line. */
const NODES_PER_WORKER = 4;

/** A complete search of the whole model. It begins as one task, and SCIP's may grow into a tree that workers share. */
export class ProvingLine extends Line {
  readonly variant: Variant;
  readonly sprint: number;
  /** `failed` once its engine has declined, was lost, or has said what a checked solution contradicts. */
  state: 'open' | 'closed' | 'failed' = 'open';
  tree: TreePolicy | null = null;
  /** Its time when its root first branched. */
  rootTime: number | null = null;
  private task: Task | null = null;
  private sharing: 'possible' | 'asked' | 'impossible';
  /** The best bound of the tasks that it has had on the whole model. */
  private floor = -Infinity;
  private trail = new Trail();
  private mostOpen = 0;

  /** An `optional` line's engine may decline the model. */
  constructor(
    private readonly context: PolicyContext,
    { variant, sprint }: Entry,
    private readonly optional: boolean,
  ) {
    super();
    this.variant = variant;
    this.sprint = sprint;
    this.sharing = ENGINES[variant.solver].sharesTree ? 'possible' : 'impossible';
  }

  get name(): string {
    return describeVariant(this.variant);
  }

  get home(): Member | 'any' | null {
    return this.tree === null ? (this.task?.member ?? 'any') : null;
  }

  get fading(): boolean {
    return this.sprint > 0;
  }

  get started(): boolean {
    return this.task !== null || this.tree !== null;
  }

  /** Whether it has a tree that more workers could serve. */
  get mayGrow(): boolean {
    return this.tree !== null || (this.sharing !== 'impossible' && (this.task?.open ?? 0) > 1);
  }

  /** The most workers that its tree can keep busy. It does not fall, since a worker that left would take nodes along. */
  get capacity(): number {
    return 2 + Math.floor(this.mostOpen / NODES_PER_WORKER);
  }

  get unshareable(): boolean {
    return this.tree === null && this.sharing === 'impossible';
  }

  get course(): Course {
    const done = this.tree === null ? (this.task?.done ?? 0) : 0;
    return { served: this.served, bound: this.bound(), risePerDoubling: this.trail.risePerDoubling(), done };
  }

  bound(): number {
    return this.tree?.bound() ?? this.floor;
  }

  /** Whether it has the bound that `other` had after this share of its time. */
  hasReached(other: ProvingLine, share: number): boolean {
    return !contradicts(this.bound(), other.trail.boundAt(share * other.served));
  }

  holds(task: Task): boolean {
    return task === this.task || (this.tree?.holds(task) ?? false);
  }

  awaits(member: Member): boolean {
    return [...member.paused].some((task) => this.holds(task));
  }

  recalls({ task }: Member): boolean {
    return task !== null && (this.tree?.recall(task) ?? false);
  }

  takes(member: Member): boolean {
    return this.tree !== null || (this.members.size === 0 && (this.task?.member ?? member) === member);
  }

  dispatch(): void {
    const { crew } = this.context;
    for (const member of this.members) {
      if (member.task !== null) continue;
      const paused = [...member.paused].find((task) => this.holds(task));
      if (paused !== undefined) crew.resume(paused);
      else if (!this.started) this.start(member);
    }
    this.tree?.dispatch((member) => this.members.has(member));
    if (this.tree?.isClosed()) this.state = 'closed';
  }

  /** Asks for the snapshot from which other workers can join. Returns the task that will send it, if any will. */
  grow(): Task | null {
    const { task } = this;
    if (task === null || task.member.task !== task || !this.mayGrow) return null;
    if (this.sharing === 'possible') this.context.crew.send(task.member, { type: 'share', task: task.id });
    this.sharing = 'asked';
    return task;
  }

  isSurveying(task: Task): boolean {
    return (
      this.tree?.isSurveying(task) ?? (this.sharing === 'asked' && task === this.task && task.member.task === task)
    );
  }

  report(task: Task, report: TaskReport): void {
    if (this.tree !== null) this.tree.report(task, report);
    else if (report.type === 'snapshot') this.plant(task, report.bytes);
    else this.floor = Math.max(this.floor, task.bound);
    if (report.type !== 'progress') return;
    this.mostOpen = Math.max(this.mostOpen, this.tree?.countOpen() ?? task.open);
    if (task.open > 0) this.rootTime ??= this.served;
    if (this.rootTime !== null) this.trail.note(this.served, this.bound());
  }

  end(task: Task, outcome: Outcome): void {
    if (this.tree !== null) {
      this.tree.end(task, outcome);
      if (this.tree.isClosed()) this.state = 'closed';
      return;
    }
    this.task = null;
    if (outcome === 'closed') this.floor = Math.max(this.floor, task.limit);
    if (outcome === 'closed') this.state = this.isRefuted() ? 'failed' : 'closed';
    else if (outcome === 'declined') this.state = 'failed';
    else this.startAnew();
  }

  /** Returns how often a part of its tree has now been lost. A line without a tree fails. */
  lose(task: Task): number {
    if (this.tree !== null) return this.tree.lose(task);
    this.task = null;
    this.state = 'failed';
    return 0;
  }

  /** Whether a checked solution is better than a value below which this line has said that there is none. */
  isRefuted(): boolean {
    const { incumbent, sense } = this.context.records;
    if (incumbent === null || this.tree !== null) return false;
    return contradicts((sense ?? 1) * incumbent.solution.objective + (incumbent.solution.doubt ?? 0), this.floor);
  }

  private start(member: Member): void {
    const { variant, optional } = this;
    const subproblem = wholeModel(0);
    this.task = this.context.crew.start(member, 'root', this.name, (task) => ({
      type: 'solve',
      task,
      subproblem,
      variant,
      optional,
    }));
  }

  private plant(winner: Task, bytes: Uint8Array | null): void {
    this.sharing = 'impossible';
    if (bytes === null) return;
    this.task = null;
    this.tree = TreePolicy.ofWinner(this.context, winner, { variant: this.variant, bytes }, this.floor);
  }

  private startAnew(): void {
    this.served = 0;
    this.rootTime = null;
    this.trail = new Trail();
    if (this.sharing === 'asked') this.sharing = 'possible';
  }
}
