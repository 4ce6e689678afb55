import type { CommandOf } from '../../core/messages/commands.js';
import type { Standing } from '../../core/messages/reports.js';
import type { Batch } from '../../core/messages/work.js';
import { isWithinGap } from '../../core/numbers.js';
import type { SearchEnd, SearchStanding, Solver } from '../addon/types.js';
import type { Session } from '../worker/session.js';
import type { OriginalModel } from './original-model.js';
import { ScipSearch } from './search.js';

/** Solving a node costs about as much as this many simplex iterations, besides its own. */
const WORK_PER_NODE = 10;

/** A task of a deterministic job. It counts work and not time, and hears nothing from other workers. */
export class BatchSearch extends ScipSearch {
  private started = false;
  private firstWork: number | null = null;
  private work = 0;
  /** Set when it has given up its open nodes, or has none. */
  private finalBound: number | null = null;
  private shareable = true;

  /** `explore` is null for the task that solves the root. */
  constructor(
    session: Session,
    solver: Solver,
    model: OriginalModel,
    private readonly batch: Batch,
    private readonly explore: CommandOf<'explore'> | null,
  ) {
    super(session, solver, model);
    this.shared = explore !== null;
  }

  override async run(task: number, stopAtRay = false): Promise<SearchEnd> {
    const end = await super.run(task, stopAtRay);
    const finished = this.finalBound !== null && end.outcome === 'stopped';
    if (finished || end.outcome === 'closed') {
      this.session.send({
        type: 'worked',
        task,
        nodes: end.nodes,
        work: this.work,
        bound: this.finalBound ?? Infinity,
      });
    }
    return { ...end, nodes: 0, outcome: finished ? 'closed' : end.outcome };
  }

  override mail(): void {
    if (!this.started && this.explore !== null) this.solver.receive(this.explore.nodes, this.explore.pseudocosts);
    this.started = true;
    this.solver.watchTree(true);
    super.mail();
  }

  override branched(standing: SearchStanding): void {
    const { batch, solver } = this;
    const total = solver.iterations() + WORK_PER_NODE * standing.nodes;
    this.work = total - (this.firstWork ??= total);
    const atLimit =
      standing.nodes >= batch.nodes || (this.explore === null && isWithinGap(standing.limit, standing.bound, batch));
    // What the first node has cost, the next task will pay again.
    const enough = this.work >= Math.max(batch.work, this.firstWork) && standing.open >= batch.open;
    if (atLimit || (enough && this.shareable)) this.handOver(standing, atLimit);
  }

  override dry(): void {
    this.finish(Infinity);
  }

  override hungry(): void {}

  protected override standing(...given: Parameters<ScipSearch['standing']>): Standing {
    return { ...super.standing(...given), nodes: 0 };
  }

  private handOver({ bound, limit }: SearchStanding, atLimit: boolean): void {
    const { solver, session } = this;
    const task = this.task!.id;
    if (!this.shared && this.shareable) {
      const bytes = solver.snapshot();
      this.shared = this.shareable = bytes !== null;
      if (bytes !== null) session.send({ type: 'snapshot', task, bytes });
    }
    if (this.shared)
      session.send({ type: 'nodes', task, nodes: solver.frontier(), pseudocosts: solver.pseudocosts(), limit });
    if (this.shared || atLimit) this.finish(bound);
  }

  private finish(bound: number): void {
    this.finalBound = bound;
    this.stop();
  }
}
