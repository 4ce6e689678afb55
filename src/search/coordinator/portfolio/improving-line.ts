import type { Relaxation } from '../../../core/messages/work.js';
import type { Member } from '../crew.js';
import type { PolicyContext } from '../policy.js';
import { Line } from './line.js';

/** The search for a first solution, and then large-neighbourhood search. It starts no task, so it cannot bound or close anything. */
export class ImprovingLine extends Line {
  readonly name = 'improvement';
  readonly home = null;
  readonly fading = true;
  private turns = 0;
  private guide: Relaxation | undefined;
  /** The guide that each worker that has served it has. */
  private readonly guides = new WeakMap<Member, Relaxation | undefined>();

  constructor(
    private readonly context: PolicyContext,
    private readonly seed: number,
  ) {
    super();
  }

  follow(guide: Relaxation): void {
    this.guide = guide;
  }

  takes(): boolean {
    return true;
  }

  awaits(member: Member): boolean {
    return this.guides.has(member);
  }

  dispatch(): void {
    for (const member of this.members) {
      const news = this.guides.get(member) === this.guide ? undefined : this.guide;
      if (member.improving === null || news) this.context.crew.improve(member, this.seed + this.turns++, news);
      this.guides.set(member, this.guide);
    }
  }
}
