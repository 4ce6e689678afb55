import type {
  CandidateOrigin,
  CandidateVerdict,
  SearchEnd,
  SearchHooks,
  SearchStanding,
  Solver,
} from '../addon/types.js';
import type { Command, CommandOf } from '../../core/messages/commands.js';
import type { Outcome, Standing } from '../../core/messages/reports.js';
import type { Solution } from '../../core/messages/work.js';
import { now } from '../../core/clock.js';
import type { OriginalModel } from './original-model.js';
import { PresolveReport } from './presolve-report.js';
import { Screen } from './screen.js';
import type { Session } from '../worker/session.js';

/** The task that a search works on, and what the coordinator wants from its tree. */
interface Task {
  id: number;
  startedAt: number;
  nodesBefore: number;
  share: boolean;
  survey: boolean;
  give: CommandOf<'give'> | null;
}

/** One run of SCIP: it turns the solver's hooks into reports, and commands into calls of the solver. */
export class ScipSearch implements SearchHooks {
  protected task: Task | null = null;
  protected nodes = 0;
  /** Whether the search has nodes that others could take. */
  protected shared = false;
  protected screen: Screen | null = null;
  private presolving: PresolveReport | null = null;
  /** Whether its symmetry handling, if it has any, holds in other workers' trees too. */
  staticSymmetry = true;
  /** The milliseconds for which it was paused. */
  waited = 0;
  private stopping = false;
  private pausing = false;
  private offered: Solution | null = null;

  constructor(
    protected readonly session: Session,
    protected readonly solver: Solver,
    private readonly model: OriginalModel,
  ) {}

  begin(id: number, startedAt: number): void {
    this.task = { id, startedAt, nodesBefore: this.nodes, share: false, survey: false, give: null };
  }

  async run(task: number, stopAtRay = false): Promise<SearchEnd> {
    this.screenSolutions();
    if (this.session.spec.log && !this.shared) this.presolving = new PresolveReport(this.session, this.solver);
    const options = { ...this.session.searchOptions(task), costUnit: 1 / this.model.lift, stopAtRay };
    let end = this.solver.solve(this.session.thread.inbox, options, this);
    while (end === null) end = await this.sitOut();
    this.presolving?.update(end);
    this.session.tighten(end.limit);
    return end;
  }

  /** Does nothing unless the job is screened. */
  screenSolutions(): void {
    const { session, solver, model } = this;
    if (session.referee === null) return;
    solver.screen();
    this.screen = new Screen(session, session.referee, solver, model, () => {
      this.mail();
      return this.stopping;
    });
  }

  end(outcome: Outcome, standing: SearchStanding): void {
    if (this.task === null) return;
    this.session.send({ type: 'ended', task: this.task.id, outcome, ...this.standing(this.task, standing) });
    this.task = null;
  }

  record(value: number, foundAt: number): void {
    this.session.send({ type: 'record', value, foundAt });
    this.session.tighten(value);
  }

  solution(value: number, values: Float64Array): void {
    const { known } = this.session;
    this.session.confirm(this.model, value, values);
    // SCIP has its own solution already.
    if (this.session.known !== known && this.session.known?.value === value) this.offered = this.session.known;
  }

  candidate(values: Float64Array, origin: CandidateOrigin): CandidateVerdict {
    return this.screen!.judge(values, origin);
  }

  applied(value: number, foundAt: number, queuedAt: number, appliedAt: number): void {
    this.session.send({ type: 'applied', value, foundAt, queuedAt, appliedAt });
  }

  mail(): void {
    if (this.stopping) return;
    this.offerKnown();
    this.screen?.giveRows();
    const next = this.session.thread.commands.takeWhile((command) => !this.pausing && this.obey(command));
    if (this.pausing) this.solver.pause();
    else if (next !== undefined) this.stop();
  }

  progress(standing: SearchStanding): void {
    this.presolving?.update(standing);
    if (this.task === null) return;
    const { open, done } = standing;
    this.session.send({ type: 'progress', task: this.task.id, open, done, ...this.standing(this.task, standing) });
  }

  branched(standing: SearchStanding): void {
    const { task, solver, session } = this;
    if (task === null) return;
    if (task.share) {
      task.share = false;
      const bytes = this.staticSymmetry || !solver.hasSymmetry() ? solver.snapshot() : null;
      this.shared = bytes !== null;
      this.progress(standing);
      session.send({ type: 'snapshot', task: task.id, bytes });
    }
    if (this.shared && task.survey) {
      task.survey = false;
      session.send({ type: 'frontier', task: task.id, nodes: solver.frontier(), limit: standing.limit });
    }
    solver.watchTree(this.shared && task.give !== null);
  }

  focused(limit: number): void {
    const { task, solver } = this;
    if (!this.shared || !task?.give) return;
    const nodes = solver.give(task.give.count);
    if (nodes.length === 0) return;
    const pseudocosts = task.give.pseudocosts ? solver.pseudocosts() : null;
    this.session.send({ type: 'nodes', task: task.id, nodes, pseudocosts, limit });
    task.give = null;
  }

  relaxation(values: Float64Array, costs: Float64Array): void {
    if (this.task !== null)
      this.session.send({ type: 'relaxation', task: this.task.id, relaxation: { values, costs } });
  }

  hungry(): void {
    if (this.task !== null) this.session.send({ type: 'hungry', task: this.task.id });
  }

  dry(standing: SearchStanding): void {
    this.end('closed', standing);
  }

  protected stop(): void {
    this.stopping = true;
    this.solver.stop();
  }

  /** False for a command that has to wait until the search is over, which it then soon is. */
  protected obey(command: Command): boolean {
    switch (command.type) {
      case 'incumbent':
        this.session.learn(command.solution);
        this.offerKnown();
        return true;
      case 'share':
      case 'survey':
      case 'give':
        if (command.task !== this.task?.id) return true;
        if (command.type === 'give') this.task.give = command;
        else this.task[command.type] = true;
        this.solver.watchTree(true);
        return true;
      case 'relax':
        if (command.task === this.task?.id && this.model.kind === 'linear') this.solver.wantRelaxation();
        return true;
      case 'pause':
        this.pausing = command.task === this.task?.id;
        return true;
      case 'stop':
        return command.task !== this.task?.id;
      default:
        return false;
    }
  }

  /** Waits while other tasks have the worker, then searches on. Null if it is paused again. */
  private async sitOut(): Promise<SearchEnd | null> {
    const task = this.task!;
    const { goOn, waited } = await this.session.pause(task.id);
    this.pausing = false;
    this.waited += waited;
    task.startedAt += waited;
    // The other tasks have read the records that came meanwhile.
    if (goOn) this.solver.tighten(this.session.currentLimit());
    else this.stop();
    this.offerKnown();
    return this.solver.resume();
  }

  private offerKnown(): void {
    const { known } = this.session;
    if (known === this.offered || known?.model !== this.model.index) return;
    this.offered = known;
    this.solver.offer(known.values);
  }

  protected standing(task: Task, { bound, limit, nodes }: SearchStanding): Standing {
    this.nodes = nodes;
    this.session.tighten(limit);
    return { bound, limit, nodes: nodes - task.nodesBefore, busy: now() - task.startedAt };
  }
}
