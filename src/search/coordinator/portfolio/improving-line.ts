import type { EngineName } from '../../../core/engines.js';
import type { Relaxation, Variant } from '../../../core/messages/work.js';
import type { Member, Task } from '../crew.js';
import { seedAt } from '../lineup.js';
import type { Plan } from '../output.js';
import type { PolicyContext, TaskReport } from '../policy.js';
import { Line } from './line.js';
import type { Claim } from './shares.js';

/** Its weight just after a success, and the least that it falls to on two cores. */
const [MOST_WEIGHT, LEAST_WEIGHT] = [0.8, 0.1];
/** It takes at most one core in so many, or one. Until a tree is shared, cores are plentiful and it takes more. */
const [CORES_FOR_EACH, CORES_FOR_EACH_AT_FIRST] = [8, 3];
/** It asks for a new LP solution each time the job has aged by this share. */
const GUIDE_GAP = 0.05;

/** The search for a first solution, and then large-neighbourhood search. It starts no task, so it cannot bound or close anything. */
export class ImprovingLine extends Line {
  readonly name = 'improvement';
  readonly home = null;
  readonly fading = true;
  private turns = 0;
  private suitsHighs = false;
  private askedAt = -Infinity;
  private guide: Relaxation | undefined;
  /** The guide that each worker that has served it has. */
  private readonly guides = new WeakMap<Member, Relaxation | undefined>();

  constructor(
    private readonly context: PolicyContext,
    private readonly plan: Plan,
    private readonly engines: ReadonlySet<EngineName>,
  ) {
    super();
  }

  /** It hears every report of the proving lines. */
  report(task: Task, report: TaskReport): void {
    if (report.type === 'relaxation') this.guide = report.relaxation;
    this.suitsHighs ||= report.type === 'progress' && task.engine === 'highs';
  }

  /** It needs a linear model, which either of HiGHS's progress and SCIP's relaxation shows. */
  claim(cores: number, treeShared: boolean): Claim {
    const ready = cores > 1 && (this.usesHighs || this.guide !== undefined);
    // The weight of a tree grows with the cores, and so does the work that a late solution wastes.
    const weight = ready ? Math.max((LEAST_WEIGHT * cores) / 2, MOST_WEIGHT * this.luck()) : 0;
    return { weight, most: Math.ceil(cores / (treeShared ? CORES_FOR_EACH : CORES_FOR_EACH_AT_FIRST)) };
  }

  /** `leader` is SCIP's best line, and `age` the job's. */
  askForGuide(leader: Line, age: number): void {
    const task = [...leader.members].find((member) => member.task !== null)?.task;
    if (!task || age - this.askedAt < GUIDE_GAP * age) return;
    this.askedAt = age;
    this.context.crew.send(task.member, { type: 'relax', task: task.id });
  }

  takes(): boolean {
    return true;
  }

  awaits(member: Member): boolean {
    return this.guides.has(member);
  }

  recalls(): boolean {
    return false;
  }

  dispatch(): void {
    for (const member of this.members) {
      if (member.task !== null) continue;
      const news = this.guides.get(member) === this.guide ? undefined : this.guide;
      if (member.improving === null || news) this.context.crew.improve(member, this.nextVariant(), news);
      this.guides.set(member, this.guide);
    }
  }

  private get usesHighs(): boolean {
    return this.suitsHighs && this.engines.has('highs');
  }

  private nextVariant(): Variant {
    const solver = this.usesHighs ? 'highs' : 'scip';
    return {
      solver,
      profile: 'lean',
      shareable: false,
      settings: null,
      seed: seedAt(this.plan, this.turns++),
      careful: this.plan.careful,
    };
  }
}
