import type { Outcome } from '../../core/messages/reports.js';
import type { Snapshot, TreeNode } from '../../core/messages/work.js';
import type { Member, Task } from './crew.js';
import type { Policy, PolicyContext, TaskReport } from './policy.js';
import type { SearchState } from './search-state.js';

/** Several nodes at a time keep a worker busy for longer, and give it a choice. */
export const NODES_PER_TASK = 8;
/** Pseudocosts are sent again when the last ones are this old. Milliseconds. */
const PSEUDOCOST_AGE = 250;
/** A tree with so few tasks gets its workers back soon and often, so a pause is cheaper than joining anew. */
const PAUSING_UP_TO = 2;

interface Holding {
  /** They cover all that the task answers for, and are reopened if it is lost. */
  nodes: TreeNode[];
  bound: number;
  asked: boolean;
  surveying: boolean;
  hungry: boolean;
  /** It is to be stopped once it has listed its nodes. */
  recalled: boolean;
}

function leastBound(nodes: TreeNode[]): number {
  return nodes.reduce((least, { bound }) => Math.min(least, bound), Infinity);
}

/** One branch-and-bound tree. A worker that runs dry, or soon will, gets nodes from the one with the best bound. */
export class TreePolicy implements Policy {
  private readonly held = new Map<Task, Holding>();
  private readonly losses = new WeakMap<TreeNode, number>();
  private pseudocosts: Float64Array | null = null;
  private pseudocostsAskedAt = -Infinity;
  private readonly taught = new WeakMap<Member, Float64Array>();
  /** Open, with the best bound last. */
  private waiting: TreeNode[] = [];

  /** `floor` is a bound on the whole model that is known already. */
  constructor(
    private readonly context: PolicyContext,
    private readonly snapshot: Snapshot,
    nodes: TreeNode[],
    private readonly floor: number,
  ) {
    this.reopen(nodes);
  }

  /** The tree of a task that has sent its snapshot, and goes on with all of it. */
  static ofWinner(context: PolicyContext, winner: Task, snapshot: Snapshot, floor: number): TreePolicy {
    const tree = new TreePolicy(context, snapshot, [], floor);
    tree.hold(winner, [
      { sides: new Int32Array(), values: new Float64Array(), bound: winner.bound, estimate: winner.bound },
    ]);
    context.event({ type: 'tree-shared', worker: winner.member.id });
    return tree;
  }

  private hold(task: Task, nodes: TreeNode[]): void {
    this.held.set(task, {
      nodes,
      bound: leastBound(nodes),
      asked: false,
      surveying: false,
      hungry: false,
      recalled: false,
    });
  }

  /** Of the idle workers, it takes only those that `mine` accepts. */
  dispatch(mine: (member: Member) => boolean = () => true): void {
    const { crew, records } = this.context;
    if (this.waiting.length > 0 && this.waiting[0]!.bound >= records.limit) {
      this.waiting = this.waiting.filter(({ bound }) => bound < records.limit);
    }
    const idle = crew.idle().filter(mine);
    const served = idle.splice(0, this.waiting.length);
    // A long backlog, as after a resume, is dealt out whole: workers choose among nodes better than this does.
    const batches = served.map((): TreeNode[] => []);
    const share = Math.ceil((this.waiting.length * served.length) / crew.members.size);
    const count = Math.min(this.waiting.length, Math.max(NODES_PER_TASK * served.length, share));
    for (let dealt = 0; dealt < count; dealt++) batches[dealt % served.length]!.push(this.waiting.pop()!);
    served.forEach((member, at) => this.start(member, batches[at]!));
    this.askForNodes(idle.length);
  }

  report(task: Task, report: TaskReport): void {
    const holding = this.held.get(task);
    if (holding === undefined) return;
    if (report.type === 'progress') {
      if (report.open > NODES_PER_TASK) holding.hungry = false;
    } else if (report.type === 'hungry') {
      holding.hungry = true;
    } else if (report.type === 'nodes') {
      holding.asked = false;
      this.pseudocosts = report.pseudocosts ?? this.pseudocosts;
      this.reopen(report.nodes);
    } else if (report.type === 'frontier') {
      holding.surveying = false;
      holding.nodes = report.nodes;
      holding.bound = Math.max(holding.bound, leastBound(report.nodes));
      if (holding.recalled) this.context.crew.stop(task);
    }
  }

  end(task: Task, outcome: Outcome): void {
    const holding = this.held.get(task);
    if (holding === undefined) return;
    this.held.delete(task);
    if (outcome === 'tree-closed') {
      this.waiting = [];
      for (const other of this.held.keys()) this.context.crew.stop(other);
      this.held.clear();
    } else if (outcome !== 'closed') {
      this.reopen(holding.nodes);
    }
  }

  lose(task: Task): number {
    let most = 0;
    for (const node of this.held.get(task)?.nodes ?? []) {
      this.losses.set(node, (this.losses.get(node) ?? 0) + 1);
      most = Math.max(most, this.losses.get(node)!);
    }
    this.end(task, 'stopped');
    return most;
  }

  survey(task: Task): boolean {
    const holding = this.held.get(task);
    if (holding === undefined || task.member.task !== task) return false;
    if (!holding.surveying) this.context.crew.send(task.member, { type: 'survey', task: task.id });
    return (holding.surveying = true);
  }

  isSurveying(task: Task): boolean {
    return task.member.task === task && (this.held.get(task)?.surveying ?? false);
  }

  demand(): number {
    return Infinity;
  }

  isShared(): boolean {
    return true;
  }

  holds(task: Task): boolean {
    return this.held.has(task);
  }

  isClosed(): boolean {
    return this.held.size === 0 && this.waiting.length === 0;
  }

  bound(): number {
    let least = this.waiting.at(-1)?.bound ?? Infinity;
    for (const [task, { bound }] of this.held) least = Math.min(least, Math.max(task.bound, bound));
    return Math.max(this.floor, least);
  }

  countOpen(): number {
    return [...this.held.keys()].reduce((sum, { open }) => sum + open, this.waiting.length);
  }

  /**
   * Has a running task hand back its open nodes and end, where enough others go on. Paused, it would hold up the bound.
   * Returns whether it will.
   */
  recall(task: Task): boolean {
    const staying = [...this.held.values()].filter(({ recalled }) => !recalled).length;
    if (staying <= PAUSING_UP_TO || !this.survey(task)) return false;
    return (this.held.get(task)!.recalled = true);
  }

  open(): SearchState['open'] {
    const held = [...this.held.values()].flatMap(({ nodes }) => nodes);
    return { type: 'tree', snapshot: this.snapshot, nodes: [...this.waiting, ...held] };
  }

  private reopen(nodes: TreeNode[]): void {
    this.waiting = [...this.waiting, ...nodes].sort((a, b) => (a.bound === b.bound ? 0 : b.bound - a.bound));
  }

  private start(member: Member, nodes: TreeNode[]): void {
    const { crew } = this.context;
    crew.enter(member, this.snapshot);
    const pseudocosts = this.taught.get(member) === this.pseudocosts ? null : this.pseudocosts;
    if (pseudocosts !== null) this.taught.set(member, pseudocosts);
    const label = nodes.length === 1 ? '1 node' : `${nodes.length} nodes`;
    this.hold(
      crew.start(member, 'nodes', label, (task) => ({ type: 'explore', task, nodes, pseudocosts })),
      nodes,
    );
  }

  private askForNodes(idle: number): void {
    const { crew } = this.context;
    let needy = idle - Math.ceil(this.waiting.length / NODES_PER_TASK);
    const donors: [Task, Holding][] = [];
    for (const [task, holding] of this.held) {
      if (task.member.task !== task) continue;
      if (holding.hungry) needy++;
      // A task that is short of nodes itself may take long to answer, so nobody counts on it.
      if (holding.asked && !holding.hungry && task.open > 1) needy--;
      if (!holding.asked && (!holding.hungry || idle > 0)) donors.push([task, holding]);
    }
    if (needy <= 0) return;
    const rank = ([task, holding]: [Task, Holding]): number[] => [Number(holding.hungry || task.open < 2), task.bound];
    donors.sort(
      (a, b) => rank(a)[0]! - rank(b)[0]! || Number(rank(a)[1]! > rank(b)[1]!) - Number(rank(a)[1]! < rank(b)[1]!),
    );
    for (const [task, holding] of donors.slice(0, needy)) {
      const pseudocosts = crew.now() - this.pseudocostsAskedAt >= PSEUDOCOST_AGE;
      if (pseudocosts) this.pseudocostsAskedAt = crew.now();
      holding.asked = true;
      crew.send(task.member, {
        type: 'give',
        task: task.id,
        count: NODES_PER_TASK * Math.ceil(needy / donors.length),
        pseudocosts,
      });
    }
  }
}
