import { now } from '../../core/clock.js';
import type { Command } from '../../core/messages/commands.js';
import type { Solution } from '../../core/messages/work.js';
import { contradicts } from '../../core/tolerance.js';
import type { OriginalModel } from '../scip/original-model.js';
import { isForScip } from './commands.js';
import type { TaskEnd } from './engine.js';
import type { Ending, OutsideProblem, OutsideSearch, Standing } from './outside-search.js';
import type { Session } from './session.js';

type Event =
  | { type: 'solution'; values: Float64Array }
  | { type: 'standing'; standing: Standing }
  | { type: 'ended'; ending: Ending };

/** One run of an engine that searches elsewhere. The worker's thread sleeps, and wakes to check solutions and to obey. */
export class OutsideTask {
  private events: Event[] = [];
  private wake: () => void = () => undefined;
  private offered: Solution | null = null;
  private bound = -Infinity;
  private nodes = 0;
  private waited = 0;

  constructor(
    private readonly session: Session,
    private readonly model: OriginalModel,
    private readonly problem: OutsideProblem,
    private readonly task: number,
    private readonly startedAt: number,
  ) {}

  async run(): Promise<TaskEnd> {
    const tell = (event: Event): void => {
      this.events.push(event);
      this.wake();
    };
    const search = this.problem.start({
      solution: (values) => tell({ type: 'solution', values }),
      standing: (standing) => tell({ type: 'standing', standing }),
      ended: (ending) => tell({ type: 'ended', ending }),
    });
    const unlisten = this.session.thread.commands.listen(() => this.wake());
    try {
      for (;;) {
        const outcome = (await this.obey(search)) ?? this.takeEvents();
        if (outcome !== null) return { outcome, ...this.standing(), waited: this.waited };
        this.offerKnown(search);
        if (this.session.thread.commands.peek() === undefined) await new Promise<void>((wake) => (this.wake = wake));
      }
    } finally {
      unlisten();
      search.stop();
    }
  }

  private async obey(search: OutsideSearch): Promise<'stopped' | null> {
    const { commands } = this.session.thread;
    const isMoot = (command: Command): boolean =>
      command.type === 'stop' || command.type === 'pause' ? command.task !== this.task : isForScip(command);
    for (;;) {
      const next = this.session.peekCommand(isMoot);
      if (next === undefined) return null;
      if (next.type !== 'pause') return 'stopped';
      commands.take();
      search.pause();
      const { goOn, waited } = await this.session.pause(this.task);
      this.waited += waited;
      if (!goOn) return 'stopped';
      search.resume();
    }
  }

  private takeEvents(): TaskEnd['outcome'] | null {
    const events = this.events.splice(0);
    const best = events.findLast((event) => event.type === 'solution');
    if (best !== undefined) this.session.offer(this.model, best.values);
    for (const event of events) {
      if (event.type === 'ended') return this.conclude(event.ending);
      if (event.type === 'standing') this.update(event.standing);
    }
    if (contradicts(this.session.currentLimit(), this.bound) && this.hasSolution()) return 'declined';
    // The engine knows no cutoff, and may refuse a solution that SCIP accepts.
    if (this.bound >= this.session.limit) return 'closed';
    if (events.length > 0) {
      const busy = now() - this.startedAt - this.waited;
      this.session.send({
        type: 'progress',
        task: this.task,
        open: Math.min(1, this.nodes),
        done: 0,
        ...this.standing(),
        busy,
      });
    }
    return null;
  }

  /** A claim is believed only if the engine's own solution passes SCIP's check, and no checked solution is better. */
  private conclude({ status, values, ...standing }: Ending): TaskEnd['outcome'] {
    const { session, model } = this;
    if (status !== 'optimal' && status !== 'infeasible') return 'declined';
    const checked = values && model.check.mend(values);
    session.currentLimit();
    if (checked) session.publish(model, checked);
    this.update(standing);
    if (contradicts(session.limit, this.bound) && this.hasSolution()) return 'declined';
    return this.bound >= session.limit - (checked?.tolerance ?? 0) ? 'closed' : 'declined';
  }

  /** Whether the limit is the value of a solution of this very subproblem, and not a cutoff or another part's record. */
  private hasSolution(): boolean {
    const { known, limit } = this.session;
    if (known?.model !== this.model.index || known.value > limit) return false;
    const { lower, upper } = this.problem.box;
    return known.values.every((value, at) => value >= lower[at]! && value <= upper[at]!);
  }

  private update({ bound, nodes }: Standing): void {
    this.bound = Math.max(this.bound, this.problem.recordOf(bound));
    this.nodes = Math.max(this.nodes, nodes);
  }

  private standing(): { bound: number; limit: number; nodes: number } {
    const { limit } = this.session;
    return { bound: Math.min(this.bound, limit), limit, nodes: this.nodes };
  }

  private offerKnown(search: OutsideSearch): void {
    const { known } = this.session;
    if (known === this.offered || known?.model !== this.model.index) return;
    this.offered = known;
    search.offer(known.values);
  }
}
