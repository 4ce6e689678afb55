import type { Command } from '../../core/messages/commands.js';
import type { EngineName } from '../../core/engines.js';
import type { Standing } from '../../core/messages/reports.js';
import type { Relaxation, Snapshot, Variant, WithoutJob } from '../../core/messages/work.js';
import type { CoordinatorOutput, TaskKind, WorkerId } from './output.js';

export type JobCommand = WithoutJob<Command>;

export interface Member {
  readonly id: WorkerId;
  readonly host: string;
  /** The one that runs. */
  task: Task | null;
  readonly paused: Set<Task>;
  /** Since when it looks for better solutions. It has no task meanwhile, so nothing that it says can close any work. */
  improving: { id: number; since: number } | null;
  /** The tree that its next `explore` would be in. */
  snapshot: Snapshot | null;
  /** When it was asked to leave the job. */
  releasedAt: number | null;
  /** It was sent `close`. Only its solutions still matter. */
  closed: boolean;
}

export interface Task {
  readonly id: number;
  readonly member: Member;
  readonly kind: TaskKind;
  readonly label: string;
  readonly engine: EngineName;
  readonly startedAt: number;
  /** When its present turn began, and the milliseconds of its earlier ones. */
  turn: { since: number; before: number };
  /** The latest that the worker said. `bound` only rises. */
  bound: number;
  limit: number;
  nodes: number;
  open: number;
  done: number;
}

/** The workers of a job, and the task that each one runs. */
export class Crew {
  readonly members = new Map<WorkerId, Member>();
  private readonly free = new Set<Member>();
  private nextTask = 1;

  constructor(
    private readonly job: number,
    private readonly output: CoordinatorOutput,
    readonly now: () => number,
  ) {}

  add(id: WorkerId, host: string): Member {
    const member = {
      id,
      host,
      task: null,
      paused: new Set<Task>(),
      improving: null,
      snapshot: null,
      releasedAt: null,
      closed: false,
    };
    this.members.set(id, member);
    this.free.add(member);
    return member;
  }

  send(member: Member, command: JobCommand): void {
    if (!member.closed) this.output.send(member.id, { job: this.job, ...command });
  }

  /** Workers without a task, in an order that spreads tasks evenly over the hosts. */
  idle(): Member[] {
    if (this.free.size <= 1) return [...this.free];
    const load = new Map<string, number>();
    const raise = (host: string): number => load.set(host, (load.get(host) ?? 0) + 1).get(host)!;
    for (const member of this.members.values()) if (member.task !== null) raise(member.host);
    return [...this.free]
      .map((member) => ({ member, rank: raise(member.host) }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ member }) => member);
  }

  countOn(host: string): number {
    return [...this.members.values()].filter((member) => member.host === host && !member.closed).length;
  }

  /** Its running task and its paused ones. */
  tasksOf({ task, paused }: Member): Task[] {
    return task === null ? [...paused] : [task, ...paused];
  }

  start(member: Member, kind: TaskKind, label: string, command: (task: number) => JobCommand): Task {
    const id = this.nextTask++;
    const order = command(id);
    const engine = order.type === 'solve' ? order.variant.solver : 'scip';
    const standing = { bound: -Infinity, limit: Infinity, nodes: 0, open: 0, done: 0 };
    const task = { id, member, kind, label, engine, startedAt: this.now(), turn: { since: 0, before: 0 }, ...standing };
    this.run(task);
    this.send(member, order);
    return task;
  }

  /** Comes before each `explore`. */
  enter(member: Member, snapshot: Snapshot): void {
    if (member.snapshot !== snapshot) this.send(member, { type: 'tree', snapshot });
    member.snapshot = snapshot;
  }

  /** Frees a worker for something else. Its task keeps its state and its work. */
  pause(member: Member): void {
    this.endImproving(member);
    const { task } = member;
    if (task === null) return;
    this.send(member, { type: 'pause', task: task.id });
    const busy = this.now() - task.turn.since;
    task.turn.before += busy;
    member.paused.add(task);
    this.vacate(task, busy);
  }

  resume(task: Task): void {
    task.member.paused.delete(task);
    task.member.snapshot = null;
    this.run(task);
    this.send(task.member, { type: 'resume', task: task.id });
  }

  /** A worker that is improving already only gets the new guide. */
  improve(member: Member, variant: Variant, guide?: Relaxation): void {
    this.send(member, { type: 'improve', variant, ...(guide && { guide }) });
    if (member.improving !== null) return;
    member.improving = { id: this.nextTask++, since: this.now() };
    this.free.delete(member);
    const started = { worker: member.id, task: member.improving.id, label: 'improvement' };
    this.output.event({ type: 'task-started', ...started, kind: 'subproblem', engine: variant.solver });
  }

  stop(task: Task): void {
    if (task.member.task !== task) return;
    this.send(task.member, { type: 'stop', task: task.id });
  }

  update(task: Task, { bound, limit, nodes }: Standing): void {
    task.limit = limit;
    task.bound = Math.max(task.bound, bound);
    this.output.event({ type: 'nodes', worker: task.member.id, count: nodes - task.nodes });
    task.nodes = nodes;
  }

  /** `busy` is the worker's own figure, where it gave one. */
  end(task: Task, busy?: number): void {
    if (task.member.paused.delete(task)) return;
    this.vacate(task, busy === undefined ? this.now() - task.turn.since : Math.max(0, busy - task.turn.before));
  }

  release(member: Member): void {
    member.releasedAt ??= this.now();
    this.free.delete(member);
  }

  close(member: Member): void {
    this.endImproving(member);
    this.send(member, { type: 'close' });
    member.closed = true;
    this.free.delete(member);
  }

  remove(member: Member): void {
    this.endImproving(member);
    this.members.delete(member.id);
    this.free.delete(member);
  }

  private run(task: Task): void {
    const { id, member, kind, label, engine } = task;
    member.task = task;
    task.turn.since = this.now();
    this.free.delete(member);
    this.output.event({ type: 'task-started', worker: member.id, task: id, kind, label, engine });
  }

  private endImproving(member: Member): void {
    const { improving } = member;
    member.improving = null;
    if (improving !== null) this.vacate({ id: improving.id, member }, this.now() - improving.since);
  }

  private vacate({ id, member }: Pick<Task, 'id' | 'member'>, busy: number): void {
    member.task = null;
    if (member.releasedAt === null && !member.closed) this.free.add(member);
    this.output.event({ type: 'task-ended', worker: member.id, task: id, busy });
  }
}
