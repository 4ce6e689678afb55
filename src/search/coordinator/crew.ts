import type { Command } from '../../core/messages/commands.js';
import type { Standing } from '../../core/messages/reports.js';
import type { WithoutJob } from '../../core/messages/work.js';
import type { CoordinatorOutput, TaskKind, WorkerId } from './output.js';

export type JobCommand = WithoutJob<Command>;

export interface Member {
  readonly id: WorkerId;
  readonly host: string;
  task: Task | null;
  /** When it was asked to leave the job. */
  releasedAt: number | null;
  /** It was sent `close`. Only its solutions still matter. */
  closed: boolean;
}

export interface Task {
  readonly id: number;
  readonly member: Member;
  readonly startedAt: number;
  /** The latest that the worker said. `bound` only rises. */
  bound: number;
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
    const member = { id, host, task: null, releasedAt: null, closed: false };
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

  start(member: Member, kind: TaskKind, label: string, command: (task: number) => JobCommand): Task {
    const task = { id: this.nextTask++, member, startedAt: this.now(), bound: -Infinity, nodes: 0, open: 0, done: 0 };
    member.task = task;
    this.free.delete(member);
    this.output.event({ type: 'task-started', worker: member.id, task: task.id, kind, label });
    this.send(member, command(task.id));
    return task;
  }

  stop(task: Task): void {
    this.send(task.member, { type: 'stop', task: task.id });
  }

  update(task: Task, { bound, nodes }: Standing): void {
    task.bound = Math.max(task.bound, bound);
    this.output.event({ type: 'nodes', worker: task.member.id, count: nodes - task.nodes });
    task.nodes = nodes;
  }

  /** `busy` is the worker's own figure, where it gave one. */
  end(task: Task, busy = this.now() - task.startedAt): void {
    const { member } = task;
    member.task = null;
    if (member.releasedAt === null && !member.closed) this.free.add(member);
    this.output.event({ type: 'task-ended', worker: member.id, task: task.id, busy });
  }

  release(member: Member): void {
    member.releasedAt ??= this.now();
    this.free.delete(member);
  }

  close(member: Member): void {
    this.send(member, { type: 'close' });
    member.closed = true;
    this.free.delete(member);
  }

  remove(member: Member): void {
    this.members.delete(member.id);
    this.free.delete(member);
  }
}
