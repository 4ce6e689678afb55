import type { Outcome } from '../../core/messages/reports.js';
import type { Batch, Snapshot, Solution, TreeNode, Variant } from '../../core/messages/work.js';
import { isWithinGap } from '../../core/numbers.js';
import type { Member, Task } from './crew.js';
import type { Plan } from './output.js';
import type { Policy, PolicyContext, TaskReport } from './policy.js';
import type { SearchState } from './search-state.js';
import { wholeModel } from './split.js';

/** There are this many batches under way for each worker, so that one that is slow does not hold up the rest. */
const BATCHES_PER_WORKER = 2;
/** A batch does this share of each worker's work so far, within these numbers of simplex iterations. */
const [WORK_SHARE, LEAST_WORK, MOST_WORK] = [0.25, 15_000, 1_000_000];
/** The work of the root's tree, and of a batch while nodes are scarce, so that they spread soon. */
const SPREADING_WORK = 4000;
/** A node that comes from another batch costs about this much work, since its LP starts far from its optimum. */
const WORK_PER_NODE = 200;

/** What a batch has reported. It counts only when all earlier batches have. */
interface Yield {
  worker: Member | null;
  snapshot: Uint8Array | null;
  nodes: TreeNode[];
  pseudocosts: Float64Array | null;
  solution: Solution | null;
  limit: number;
  solved: number;
  work: number;
  bound: number;
}

interface Order {
  /** Null for the root. */
  nodes: TreeNode[] | null;
  batch: Batch;
  hint: Solution | null;
  pseudocosts: Float64Array | null;
  task: Task | null;
  yielded: Yield;
  done: boolean;
  losses: number;
}

function nothing(): Yield {
  const effort = { solved: 0, work: 0, bound: Infinity };
  return { worker: null, snapshot: null, nodes: [], pseudocosts: null, solution: null, limit: Infinity, ...effort };
}

/** A total order, the best node last. Workers list their nodes in an order that depends on memory addresses. */
function worstFirst(one: TreeNode, other: TreeNode): number {
  const order = other.bound - one.bound || other.estimate - one.estimate || one.sides.length - other.sides.length;
  if (order) return order;
  const at = one.sides.findIndex((side, at) => side !== other.sides[at] || one.values[at] !== other.values[at]);
  return at < 0 ? 0 : one.sides[at]! - other.sides[at]! || one.values[at]! - other.values[at]!;
}

/**
 * The deterministic search. Each batch is a function of its order, and each order is a function of the batches that came
 * a fixed number of places before it. So it does not matter which worker runs a batch, or when.
 */
export class BatchPolicy implements Policy {
  /** Not yet merged, oldest first. */
  private readonly orders: Order[] = [];
  private waiting: TreeNode[] = [];
  private snapshot: Snapshot | null = null;
  private pseudocosts: Float64Array | null = null;
  private hint: Solution | null;
  private limit: number;
  /** The bound of a root that a limit has stopped, and whose nodes cannot be listed. Null for any other. */
  private stoppedAt: number | null = null;
  private heedsGap = true;
  private rootBound = -Infinity;
  private work = 0;
  private solved = 0;
  /** Nodes that the job has not heard of, since they would end it while batches are under way. */
  private untold: [Member, number][] = [];
  private readonly window: number;
  private readonly variant: Variant;

  constructor(
    private readonly context: PolicyContext,
    private readonly plan: Plan & { deterministic: NonNullable<Plan['deterministic']> },
    open: SearchState['open'],
  ) {
    this.window = BATCHES_PER_WORKER * plan.deterministic.workers;
    this.variant = { ...context.lineup.variant(0), shareable: true };
    this.hint = context.records.incumbent?.solution ?? null;
    this.limit = this.hint?.value ?? Infinity;
    if (open.type === 'tree') {
      this.snapshot = open.snapshot;
      this.waiting = [...open.nodes].sort(worstFirst);
      this.placeOrders();
    } else if (open.type === 'everything' || open.subproblems.length > 0) {
      this.placeRoot();
    }
  }

  dispatch(): void {
    if (this.orders.length === 0 && this.solved < this.plan.deterministic.nodeLimit) {
      // It has stopped at the gap, but the job goes on: the solution that it went by has failed the check.
      this.heedsGap = false;
      if (this.snapshot === null) this.placeRoot();
      else this.placeOrders();
    }
    const idle = this.context.crew.idle();
    for (const order of this.orders) {
      if (order.task === null && !order.done && idle.length > 0) this.start(idle.shift()!, order);
    }
  }

  report(task: Task, report: TaskReport): void {
    const order = this.orderOf(task);
    if (order === undefined) return;
    const { yielded } = order;
    if (report.type === 'progress' && order.nodes === null) this.rootBound = Math.max(this.rootBound, task.bound);
    else if (report.type === 'snapshot') yielded.snapshot = report.bytes;
    else if (report.type === 'nodes') Object.assign(yielded, { nodes: report.nodes, pseudocosts: report.pseudocosts });
    else if (report.type === 'worked')
      Object.assign(yielded, { solved: report.nodes, work: report.work, bound: report.bound });
  }

  found({ task }: Member, solution: Solution): void {
    const yielded = task === null ? undefined : this.orderOf(task)?.yielded;
    if (yielded !== undefined && solution.value < (yielded.solution?.value ?? Infinity)) yielded.solution = solution;
  }

  end(task: Task, outcome: Outcome): void {
    const order = this.orderOf(task);
    if (order === undefined) return;
    order.task = null;
    order.done = outcome === 'closed';
    order.yielded = order.done ? { ...order.yielded, worker: task.member, limit: task.limit } : nothing();
    while (this.orders[0]?.done) {
      this.merge(this.orders.shift()!);
      this.placeOrders();
    }
    if (this.orders.length > 0 && this.solved >= this.plan.deterministic.nodeLimit) return;
    for (const [{ id }, count] of this.untold.splice(0)) this.context.event({ type: 'nodes', worker: id, count });
  }

  lose(task: Task): number {
    const order = this.orderOf(task);
    this.end(task, 'stopped');
    return order === undefined ? 0 : ++order.losses;
  }

  survey(): boolean {
    return false;
  }

  isSurveying(): boolean {
    return false;
  }

  demand(): number {
    return this.plan.deterministic.workers;
  }

  isShared(): boolean {
    return this.snapshot !== null;
  }

  mayStop(): boolean {
    return this.orders.length === 0;
  }

  isClosed(): boolean {
    return this.orders.length === 0 && this.waiting.length === 0 && this.stoppedAt === null;
  }

  bound(): number {
    if (this.orders[0]?.nodes === null) return this.rootBound;
    const held = this.orders.map(({ nodes }) => nodes![0]!.bound);
    return Math.min(this.stoppedAt ?? Infinity, this.waiting.at(-1)?.bound ?? Infinity, ...held);
  }

  open(): SearchState['open'] {
    if (this.snapshot === null)
      return this.isClosed() ? { type: 'subproblems', subproblems: [] } : { type: 'everything' };
    return {
      type: 'tree',
      snapshot: this.snapshot,
      nodes: [...this.waiting, ...this.orders.flatMap(({ nodes }) => nodes!)],
    };
  }

  private orderOf(task: Task): Order | undefined {
    return this.orders.find((order) => order.task === task);
  }

  private merge({ nodes, yielded }: Order): void {
    if (yielded.snapshot !== null) this.snapshot = { variant: this.variant, bytes: yielded.snapshot };
    if (yielded.snapshot !== null) this.context.event({ type: 'tree-shared', worker: yielded.worker!.id });
    if (nodes === null && yielded.snapshot === null && yielded.bound < Infinity) this.stoppedAt = yielded.bound;
    if (yielded.solution !== null && yielded.solution.value < (this.hint?.value ?? Infinity))
      this.hint = yielded.solution;
    this.limit = Math.min(this.limit, yielded.limit);
    this.pseudocosts = yielded.pseudocosts ?? this.pseudocosts;
    this.work += yielded.work;
    this.solved += yielded.solved;
    this.untold.push([yielded.worker!, yielded.solved]);
    this.waiting = [...this.waiting, ...yielded.nodes].filter(({ bound }) => bound < this.limit).sort(worstFirst);
  }

  private placeRoot(): void {
    const { workers, nodeLimit } = this.plan.deterministic;
    this.stoppedAt = null;
    // A lone worker has nobody to share with.
    this.place(null, { work: SPREADING_WORK, open: workers > 1 ? 2 * this.window : Infinity, nodes: nodeLimit });
  }

  private get gaps(): Pick<Batch, 'gap' | 'absoluteGap'> {
    return this.heedsGap ? { gap: this.plan.gap, absoluteGap: this.plan.absoluteGap } : { gap: 0, absoluteGap: 0 };
  }

  /** At a limit it places none, so that the job ends when those under way have. */
  private placeOrders(): void {
    const { workers, nodeLimit } = this.plan.deterministic;
    if (this.solved >= nodeLimit || isWithinGap(this.hint?.value ?? Infinity, this.bound(), this.gaps)) return;
    const plenty = Math.min(Math.max((WORK_SHARE * this.work) / workers, LEAST_WORK), MOST_WORK);
    const count = Math.ceil(Math.min(this.waiting.length / this.window, plenty / WORK_PER_NODE));
    while (this.orders.length < this.window && this.waiting.length > 0) {
      // Every second one of the best, so that the next batch gets good ones too.
      const best = this.waiting.splice(-2 * count).reverse();
      this.waiting.push(...best.filter((_, at) => at % 2 === 1).reverse());
      const work = this.waiting.length < this.window && this.orders.length < workers ? SPREADING_WORK : plenty;
      this.place(
        best.filter((_, at) => at % 2 === 0),
        { work, open: 0, nodes: (nodeLimit - this.solved) / this.window },
      );
    }
  }

  private place(nodes: TreeNode[] | null, budget: Pick<Batch, 'work' | 'open' | 'nodes'>): void {
    const { hint, limit, pseudocosts } = this;
    const batch = { ...budget, limit, hinted: hint !== null, ...this.gaps };
    this.orders.push({ nodes, batch, hint, pseudocosts, task: null, yielded: nothing(), done: false, losses: 0 });
  }

  private start(member: Member, order: Order): void {
    const { crew } = this.context;
    const { nodes, batch, hint, pseudocosts } = order;
    const { variant, snapshot } = this;
    if (hint !== null) crew.send(member, { type: 'incumbent', solution: hint });
    if (snapshot !== null) crew.enter(member, snapshot);
    order.task = crew.start(
      member,
      nodes === null ? 'root' : 'nodes',
      nodes === null ? 'root' : `${nodes.length} nodes`,
      (task) =>
        nodes === null
          ? { type: 'solve', task, subproblem: wholeModel(0), variant, batch }
          : { type: 'explore', task, nodes, pseudocosts, batch },
    );
  }
}
