import { now } from '../../core/clock.js';
import { isBetter } from '../../core/tolerance.js';
import { loadHighsAddon, type HighsOptions, type Problem } from '../highs/addon.js';
import type { HighsProblem } from '../highs/problem.js';
import type { Ending } from '../worker/outside-search.js';
import type { Session } from '../worker/session.js';
import type { Part } from './neighbourhoods.js';
import { IMPROVEMENT, improves, isWanted, type RoundEnd, type Rounds } from './rounds.js';

/** A round spends nothing on what only a proof needs. */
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

interface News {
  values: Float64Array | null;
  bound: number;
  status: Ending['status'] | null;
}

export class HighsRounds implements Rounds {
  constructor(
    private readonly session: Session,
    private readonly highs: HighsProblem,
  ) {}

  async play(part: Part | null, milliseconds: number, seed: number): Promise<RoundEnd> {
    const { session } = this;
    const news: News = { values: null, bound: -Infinity, status: null };
    let wake = (): void => undefined;
    const tell = (told: Partial<News>): void => {
      Object.assign(news, told);
      wake();
    };
    let [startedAt, improved] = [now(), false];
    const end = (status: RoundEnd['status']): RoundEnd => ({ status, milliseconds: now() - startedAt, improved });
    const options = { ...(part ? ROUND : FIRST_SOLUTION), time_limit: milliseconds / 1000, random_seed: seed };
    const search = new (loadHighsAddon().Search)(this.problemOf(part), options, {
      solution: (values) => tell({ values }),
      standing: ({ bound }) => tell({ bound }),
      ended: ({ status }) => tell({ status }),
    });
    const unlisten = session.thread.commands.listen(() => wake());
    try {
      for (;;) {
        const { values } = news;
        news.values = null;
        if (values !== null && improves(session, () => session.offer(session.checker(), values))) improved = true;
        if (isWanted(session)) {
          search.pause();
          const { goOn, waited } = await session.turns.pause(IMPROVEMENT);
          if (!goOn) return end('abandoned');
          startedAt += waited;
          search.resume();
        } else if (news.status !== null) return end(news.status === 'limit' ? 'limit' : 'solved');
        else if (part ? this.isBeaten(news.bound) : session.known !== null) return end('solved');
        else await new Promise<void>((resolve) => (wake = resolve));
      }
    } finally {
      unlisten();
      search.stop();
    }
  }

  /** HiGHS knows no cutoff. */
  private isBeaten(bound: number): boolean {
    return bound > -Infinity && !isBetter(this.highs.recordOf(bound), this.session.currentLimit());
  }

  private problemOf(part: Part | null): Problem {
    const { problem } = this.highs;
    if (part === null) return problem;
    const { centre, free } = part;
    const fixed = (bounds: Float64Array): Float64Array =>
      bounds.map((bound, at) => (problem.integrality[at] && !free[at] ? centre[at]! : bound));
    const start = centre === this.session.known?.values ? { start: centre } : {};
    return { ...problem, lower: fixed(problem.lower), upper: fixed(problem.upper), ...start };
  }
}
