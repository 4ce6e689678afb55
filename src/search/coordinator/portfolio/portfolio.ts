import type { EngineName } from '../../../core/engines.js';
import type { Outcome } from '../../../core/messages/reports.js';
import type { Solution } from '../../../core/messages/work.js';
import type { Member, Task } from '../crew.js';
import type { Plan } from '../output.js';
import type { Policy, PolicyContext, TaskReport } from '../policy.js';
import type { SearchState } from '../search-state.js';
import { ImprovingLine } from './improving-line.js';
import type { Line } from './line.js';
import { ProvingLine } from './proving-line.js';
import { Ranking } from './ranking.js';
import { Rota } from './rota.js';
import { divideCores } from './shares.js';
import { variantsOf, type Entry } from './variants.js';
import { claimsOf } from './weights.js';

/** The shares are worked out again at most this often. Milliseconds. */
const REVIEW_GAP = 20;
/** There are this many more lines than workers, for probing. */
const EXTRA_LINES = 3;
/** A line shares its tree once it deserves this many cores. */
const WORTH_SHARING = 1.2;
/** A worker is crowded when the lines that are bound to it deserve this many cores. */
const CROWDED = 1.4;
/** A solution that closes less than this share of the gap is no success. */
const LEAST_GAIN = 0.02;

/** Several lines of attack on the whole model. They share solutions, the first proof wins, and cores follow progress. */
export class PortfolioPolicy implements Policy {
  private lines: ProvingLine[] = [];
  private readonly improvement: ImprovingLine;
  private readonly variants: Generator<Entry, never>;
  private readonly engines: Set<EngineName>;
  private readonly rota: Rota;
  private readonly ranking = new Ranking();
  private readonly smallModel: boolean;
  private reviewedAt = -Infinity;
  private cores = 0;
  private losses = 0;

  constructor(
    private readonly context: PolicyContext,
    plan: Plan,
  ) {
    this.engines = new Set(plan.solvers);
    this.variants = variantsOf(plan, (engine) => this.engines.has(engine));
    this.improvement = new ImprovingLine(context, plan, this.engines);
    this.smallModel = plan.smallModel === true;
    this.rota = new Rota(context.crew);
  }

  dispatch(): void {
    this.dropFailed();
    const cores = this.rota.members.length;
    const short = this.lines.length < cores + EXTRA_LINES;
    while (this.lines.length < cores + EXTRA_LINES) {
      this.lines.push(new ProvingLine(this.context, this.variants.next().value, this.engines.size > 1));
    }
    if (short || cores !== this.cores || this.isReviewDue()) this.review(cores);
    const all: Line[] = [...this.lines, this.improvement];
    this.rota.rearrange(all);
    for (const line of all) line.dispatch();
    for (const line of this.lines) this.feed(line);
  }

  report(task: Task, report: TaskReport): void {
    this.lineOf(task)?.report(task, report);
    this.improvement.report(task, report);
    if (report.type === 'progress' && this.isReviewDue() && !this.isClosed()) this.dispatch();
  }

  end(task: Task, outcome: Outcome): void {
    if (outcome === 'declined') this.giveUp(task.engine);
    this.lineOf(task)?.end(task, outcome);
  }

  lose(task: Task): number {
    const line = this.lineOf(task);
    if (line === undefined) return 0;
    if (line.tree !== null) return line.lose(task);
    line.lose(task);
    return this.lines.some(({ started }) => started) ? 0 : ++this.losses;
  }

  found(member: Member, { value }: Solution): void {
    const before = this.context.records.backed;
    const line = member.improving !== null ? this.improvement : member.task && this.lineOf(member.task);
    if (line && !(before - value < LEAST_GAIN * (before - this.bound()))) line.servedAtSuccess = line.served;
  }

  survey(task: Task): boolean {
    const line = this.lineOf(task);
    if (line === undefined) return false;
    if (line.tree !== null) return line.tree.survey(task);
    // Only a shared tree has nodes that outlive their worker.
    return !this.isShared() && line.grow() === task;
  }

  isSurveying(task: Task): boolean {
    return this.lineOf(task)?.isSurveying(task) ?? false;
  }

  demand(): number {
    return Infinity;
  }

  isShared(): boolean {
    return this.lines.some(({ tree }) => tree !== null);
  }

  isClosed(): boolean {
    return this.lines.some(({ state }) => state === 'closed');
  }

  isDisproved(): boolean {
    return this.lines.every((line) => line.state !== 'closed' || line.isRefuted()) && this.isClosed();
  }

  bound(): number {
    if (this.isClosed() && !this.isDisproved()) return Infinity;
    const believed = this.lines.filter((line) => line.state === 'open' && !line.isRefuted());
    return Math.max(...believed.map((line) => line.bound()));
  }

  open(): SearchState['open'] {
    if (this.isClosed() && !this.isDisproved()) return { type: 'subproblems', subproblems: [] };
    const trees = this.lines.flatMap(({ tree }) => tree ?? []).sort((a, b) => b.bound() - a.bound() || 0);
    return trees[0]?.open() ?? { type: 'everything' };
  }

  private lineOf(task: Task): ProvingLine | undefined {
    return this.lines.find((line) => line.holds(task));
  }

  private isReviewDue(): boolean {
    return this.context.crew.now() - this.reviewedAt >= REVIEW_GAP;
  }

  /** SCIP is the engine of last resort. */
  private giveUp(engine: EngineName): void {
    if (engine === 'scip') return;
    this.engines.delete(engine);
    if (this.engines.size === 0) this.engines.add('scip');
  }

  private dropFailed(): void {
    for (const line of this.lines) {
      if (line.state === 'open' && line.isRefuted()) {
        this.context.event({ type: 'note', text: `a checked solution contradicts the bound of ${line.name}` });
        this.giveUp(line.variant.solver);
        line.state = 'failed';
      }
    }
    this.lines = this.lines.filter(({ state, variant }) => state !== 'failed' && this.engines.has(variant.solver));
  }

  private review(cores: number): void {
    const { context, lines, improvement, ranking, smallModel } = this;
    this.rota.count([...lines, improvement]);
    this.reviewedAt = context.crew.now();
    this.cores = cores;
    const { favourite } = ranking;
    const { record } = context.records;
    ranking.update(lines, record);
    const claims = claimsOf({ lines, ranking, cores, record, smallModel });
    if (ranking.favourite !== favourite && ranking.favourite)
      context.event({ type: 'note', text: `${ranking.favourite.name} leads` });

    const leader = ranking.leaderOf('scip');
    if (cores > 1 && leader !== undefined) improvement.askForGuide(leader, this.rota.age);
    const improving = improvement.claim(cores, this.isShared());
    const due = divideCores(cores, [...claims, improving]);
    // A line also needs a second worker when it deserves a core, and other lines are bound to its first.
    const loadOf = ({ home }: Line): number =>
      lines.reduce((sum, line, at) => sum + (line.home === home ? due[at]! : 0), 0);
    lines.forEach(
      (line, at) => (due[at]! >= WORTH_SHARING || (due[at]! >= 1 && loadOf(line) >= CROWDED)) && line.grow(),
    );
    // Until its snapshot is there, a line can use only one core.
    const usable = claims.map((claim, at) => (lines[at]!.tree === null ? { ...claim, most: 1 } : claim));
    divideCores(cores, [...usable, improving]).forEach((share, at) => ((lines[at] ?? improvement).share = share));
  }

  /** A worker that waits for nodes gets none from a paused task, so that one runs again. */
  private feed(line: ProvingLine): void {
    const serving = [...line.members];
    const starved = serving.some(({ task }) => task === null) && serving.every(({ task }) => (task?.open ?? 0) < 2);
    if (line.tree === null || line.state !== 'open' || !starved) return;
    for (const member of this.rota.members) if (line.awaits(member)) this.rota.move(member, line);
    line.dispatch();
  }
}
