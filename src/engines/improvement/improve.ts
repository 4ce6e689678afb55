import { now } from '../../core/clock.js';
import { randomNumbers } from '../../core/random.js';
import { locateAddon } from '../addon/locate-addon.js';
import { loadHighsAddon, type HighsOptions, type Problem } from '../highs/addon.js';
import { HighsProblem } from '../highs/problem.js';
import type { OriginalModel } from '../scip/original-model.js';
import type { Ending } from '../worker/outside-search.js';
import type { Session } from '../worker/session.js';
import { Neighbourhoods, type Neighbourhood } from './neighbourhoods.js';

/** A round is a small search that spends nothing on what only a proof needs. */
const ROUND: HighsOptions = {
  mip_max_nodes: 100,
  mip_detect_symmetry: false,
  mip_allow_restart: false,
  mip_pscost_minreliable: 0,
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_root_reduced_cost: false,
};
/** Without presolving, HiGHS begins with feasibility jump, while the other lines may still be presolving. */
const FIRST_SOLUTION: HighsOptions = { presolve: 'off', mip_detect_symmetry: false, mip_max_improving_sols: 1 };
/** A round may take this share of the time since the first, within these milliseconds. */
const [ROUND_SHARE, SHORTEST_ROUND, LONGEST_ROUND] = [0.05, 100, 10_000];
const FIRST_SIZE = 0.3;
const KEPT_SOLUTIONS = 5;

interface Arm {
  choose: Neighbourhood;
  size: number;
  rounds: number;
  successes: number;
  spent: number;
}

/** Large-neighbourhood search: it fixes most of the best solution, and lets HiGHS solve for the rest. */
class Improver {
  private readonly neighbourhoods: Neighbourhoods;
  private readonly arms: Arm[];
  private readonly random: () => number;
  private readonly begunAt = now();
  private best: Float64Array | null = null;

  constructor(
    private readonly session: Session,
    private readonly problem: Problem,
    seed: number,
  ) {
    this.random = randomNumbers(seed);
    this.neighbourhoods = new Neighbourhoods(problem, this.random);
    this.arms = this.neighbourhoods.all.map((choose) => ({
      choose,
      size: FIRST_SIZE,
      rounds: 0,
      successes: 0,
      spent: 0,
    }));
  }

  async run(model: OriginalModel): Promise<void> {
    while (!this.mustLeave()) {
      const best = this.session.foreign?.values;
      await (best === undefined ? this.solve(model, this.problem, FIRST_SOLUTION) : this.round(model, best));
    }
  }

  private mustLeave(): boolean {
    const next = this.session.thread.commands.takeWhile((command) => {
      if (command.type === 'incumbent') this.session.foreign = command.solution;
      return command.type === 'incumbent';
    });
    return next !== undefined;
  }

  private async round(model: OriginalModel, best: Float64Array): Promise<void> {
    const { former } = this.neighbourhoods;
    if (this.best !== null && this.best !== best && former.push(this.best) > KEPT_SOLUTIONS) former.shift();
    this.best = best;
    // Each kind gets time in proportion to its successes.
    const arm = this.arms.reduce((one, other) =>
      other.spent / (1 + other.successes) < one.spent / (1 + one.successes) ? other : one,
    );
    const [startedAt, before] = [now(), this.session.currentLimit()];
    const free = arm.choose(best, arm.size);
    const { integrality, lower, upper } = this.problem;
    const fixed = (bounds: Float64Array): Float64Array =>
      bounds.map((bound, at) => (integrality[at] && !free[at] ? best[at]! : bound));
    const status = await this.solve(
      model,
      { ...this.problem, lower: fixed(lower), upper: fixed(upper), start: best },
      ROUND,
    );
    arm.spent += now() - startedAt;
    if (status === 'stopped') return;
    const improved = this.session.limit < before;
    arm.successes += Number(improved);
    // The size settles where about half of the rounds are solved, in ever smaller steps.
    const step = 1 + Math.max(0.1, 0.5 / Math.sqrt(++arm.rounds));
    if (status === 'limit') arm.size /= step;
    else if (!improved) arm.size = Math.min(arm.size * step, 1 - (1 - arm.size) / step);
  }

  private solve(model: OriginalModel, problem: Problem, kind: HighsOptions): Promise<Ending['status']> {
    const milliseconds = Math.min(Math.max(ROUND_SHARE * (now() - this.begunAt), SHORTEST_ROUND), LONGEST_ROUND);
    const options = { ...kind, time_limit: milliseconds / 1000, random_seed: Math.floor(this.random() * 2 ** 30) };
    return new Promise((resolve, reject) => {
      const offer = (values: Float64Array): void => {
        try {
          this.session.offer(model, values);
        } catch (error) {
          reject(error instanceof Error ? error : new Error(String(error)));
        }
      };
      const unlisten = this.session.thread.commands.listen(() => this.mustLeave() && search.stop());
      const search = new (loadHighsAddon().Search)(problem, options, {
        solution: offer,
        standing: () => this.mustLeave() && search.stop(),
        ended: ({ status }) => {
          unlisten();
          resolve(status);
        },
      });
    });
  }
}

const improvers = new WeakMap<Session, Improver>();

/** Returns when another command waits. What it has learnt about the model stays for the session's next call. */
export async function improve(session: Session, seed: number): Promise<void> {
  // Another host's HiGHS may have shown that the model suits it.
  if (locateAddon('dscip_highs') === null) return;
  const model = session.checker();
  if (!improvers.has(session))
    improvers.set(session, new Improver(session, new HighsProblem(session, model).problem, seed));
  await improvers.get(session)!.run(model);
}
