import { now } from '../../core/clock.js';
import type { CommandOf } from '../../core/messages/commands.js';
import type { Relaxation, Variant } from '../../core/messages/work.js';
import { randomNumbers } from '../../core/random.js';
import { locateAddon } from '../addon/locate-addon.js';
import { HighsProblem } from '../highs/problem.js';
import type { Session } from '../worker/session.js';
import { Arm } from './arm.js';
import { Guided } from './guided.js';
import { HighsRounds } from './highs-rounds.js';
import { Neighbourhoods, type Part } from './neighbourhoods.js';
import { IMPROVEMENT, type RoundEnd, type Rounds } from './rounds.js';
import { ScipRounds } from './scip-rounds.js';

/** A round may take this share of the time since the first, within these milliseconds. */
const [ROUND_SHARE, SHORTEST_ROUND, LONGEST_ROUND] = [0.05, 200, 10_000];
/** The kinds that an LP guides begin with this many successes to their credit, since they have more on most models. */
const GUIDED_CREDIT = 2;

/** Large-neighbourhood search: it fixes most of the integer variables, and solves for the rest. */
class Improver {
  private readonly rounds: Rounds;
  private readonly neighbourhoods: Neighbourhoods;
  private readonly guided: Guided;
  private readonly arms: Arm[];
  private readonly random: () => number;
  private readonly begunAt = now();
  /** The milliseconds spent on the search for a first solution. */
  private seeking = 0;

  constructor(
    private readonly session: Session,
    variant: Variant,
  ) {
    const highs = new HighsProblem(session, session.checker());
    // The HiGHS that has taken the model may be another host's.
    const hasHighs = variant.solver === 'highs' && locateAddon('dscip_highs') !== null;
    this.rounds = hasHighs
      ? new HighsRounds(session, highs)
      : new ScipRounds(session, variant, (guide) => this.follow(guide));
    this.random = randomNumbers(variant.seed);
    this.neighbourhoods = new Neighbourhoods(highs.problem, this.random);
    this.guided = new Guided(highs.problem, this.neighbourhoods, this.random);
    this.arms = [
      ...this.guided.all.map((choose) => new Arm(choose, GUIDED_CREDIT)),
      ...this.neighbourhoods.all.map((choose) => new Arm(choose, 0)),
    ];
  }

  follow(guide: Relaxation): void {
    this.guided.follow(guide);
  }

  /** Goes on until the job ends. */
  async run(): Promise<void> {
    let end: RoundEnd;
    do end = await this.round();
    while (end.status !== 'abandoned');
  }

  private async round(): Promise<RoundEnd> {
    const best = this.session.known?.values ?? null;
    this.neighbourhoods.remember(best);
    for (const arm of this.arms.toSorted((one, other) => one.debt - other.debt)) {
      const part = best === null && this.seeking < arm.debt ? null : arm.choose(best);
      if (part === null) continue;
      const end = await this.play(part);
      arm.book(end);
      return end;
    }
    const end = await this.play(null);
    this.seeking += end.milliseconds;
    return end;
  }

  private play(part: Part | null): Promise<RoundEnd> {
    const milliseconds = Math.min(Math.max(ROUND_SHARE * (now() - this.begunAt), SHORTEST_ROUND), LONGEST_ROUND);
    return this.rounds.play(part, milliseconds, Math.floor(this.random() * 2 ** 30));
  }
}

const improvers = new WeakMap<Session, Improver>();

/** Returns when another command waits. It goes on at the session's next call. */
export async function improve(session: Session, { variant, guide }: CommandOf<'improve'>): Promise<void> {
  const known = improvers.get(session);
  const improver = known ?? new Improver(session, variant);
  improvers.set(session, improver);
  if (guide !== undefined) improver.follow(guide);
  await (known ? session.turns.resume(IMPROVEMENT) : session.turns.begin(() => improver.run()));
}
