import { now } from '../../core/clock.js';
import type { CommandOf } from '../../core/messages/commands.js';
import type { Relaxation } from '../../core/messages/work.js';
import { randomNumbers } from '../../core/random.js';
import { contradicts, isBetter } from '../../core/tolerance.js';
import { locateAddon } from '../addon/locate-addon.js';
import type { HighsOptions, Problem } from '../highs/addon.js';
import { HighsProblem } from '../highs/problem.js';
import type { OriginalModel } from '../scip/original-model.js';
import type { Session } from '../worker/session.js';
import { Arm } from './arm.js';
import { Guided } from './guided.js';
import { Neighbourhoods, type Part } from './neighbourhoods.js';
import { IMPROVEMENT, playRound, type RoundEnd } from './round.js';

/** A round is a small search that spends nothing on what only a proof needs. */
const ROUND: HighsOptions = {
  mip_max_nodes: 100,
  mip_detect_symmetry: false,
  mip_allow_restart: false,
  mip_find_analytic_centre: false,
  mip_allow_cut_separation_at_nodes: false,
  mip_pool_soft_limit: 200,
  mip_pscost_minreliable: 0,
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_root_reduced_cost: false,
};
/** Without presolving, HiGHS begins with feasibility jump, while the other lines may still be presolving. */
const FIRST_SOLUTION: HighsOptions = { presolve: 'off', mip_detect_symmetry: false, mip_max_improving_sols: 1 };
/** A round may take this share of the time since the first, within these milliseconds. */
const [ROUND_SHARE, SHORTEST_ROUND, LONGEST_ROUND] = [0.05, 200, 10_000];
/** The kinds that an LP guides begin with this many successes to their credit, since they have more on most models. */
const GUIDED_CREDIT = 2;

/** Large-neighbourhood search: it fixes most of the integer variables, and lets HiGHS solve for the rest. */
class Improver {
  private readonly highs: HighsProblem;
  private readonly neighbourhoods: Neighbourhoods;
  private readonly guided: Guided;
  private readonly arms: Arm[];
  private readonly random: () => number;
  private readonly begunAt = now();
  /** The milliseconds spent on the search for a first solution. */
  private seeking = 0;

  constructor(
    private readonly session: Session,
    private readonly model: OriginalModel,
    seed: number,
  ) {
    this.highs = new HighsProblem(session, model);
    this.random = randomNumbers(seed);
    this.neighbourhoods = new Neighbourhoods(this.highs.problem, this.random);
    this.guided = new Guided(this.highs.problem, this.neighbourhoods, this.random);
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
      const { end, improved } = await this.play(this.restricted(part), ROUND);
      arm.book(end, improved);
      return end;
    }
    const { end } = await this.play(this.highs.problem, FIRST_SOLUTION);
    this.seeking += end.milliseconds;
    return end;
  }

  private restricted({ centre, free }: Part): Problem {
    const { problem } = this.highs;
    const fixed = (bounds: Float64Array): Float64Array =>
      bounds.map((bound, at) => (problem.integrality[at] && !free[at] ? centre[at]! : bound));
    const start = centre === this.session.known?.values ? { start: centre } : {};
    return { ...problem, lower: fixed(problem.lower), upper: fixed(problem.upper), ...start };
  }

  private async play(problem: Problem, kind: HighsOptions): Promise<{ end: RoundEnd; improved: boolean }> {
    const { session, model, highs } = this;
    const milliseconds = Math.min(Math.max(ROUND_SHARE * (now() - this.begunAt), SHORTEST_ROUND), LONGEST_ROUND);
    let improved = false;
    const end = await playRound(session, {
      problem,
      options: { ...kind, time_limit: milliseconds / 1000, random_seed: Math.floor(this.random() * 2 ** 30) },
      offer: (values) => {
        const { known } = session;
        session.offer(model, values);
        improved ||= session.known !== known && contradicts(session.limit, known?.value ?? Infinity);
      },
      isMoot: (bound) =>
        kind === FIRST_SOLUTION
          ? session.known !== null
          : bound > -Infinity && !isBetter(highs.recordOf(bound), session.currentLimit()),
    });
    return { end, improved };
  }
}

const improvers = new WeakMap<Session, Improver>();

/** Returns when another command waits. The round that it is in goes on at the session's next call. */
export async function improve(session: Session, { seed, guide }: CommandOf<'improve'>): Promise<void> {
  // Another host's HiGHS may have shown that the model suits it.
  if (locateAddon('dscip_highs') === null) return;
  const known = improvers.get(session);
  const improver = known ?? new Improver(session, session.checker(), seed);
  improvers.set(session, improver);
  if (guide !== undefined) improver.follow(guide);
  await (known ? session.turns.resume(IMPROVEMENT) : session.turns.begin(() => improver.run()));
}
