import type { Profile, Variant } from '../../core/messages/work.js';
import type { Plan } from './output.js';

/** The order in which workers take up profiles. The first is the best one alone, and the first two the best pair. */
const RACING: Profile[] = ['strong', 'branching', 'default', 'lean', 'primal', 'strong', 'branching', 'clauses'];

/** SCIP takes seeds up to 2^31 - 1. */
const SEEDS = 2 ** 31;
/** Keeps the seeds of a job's entries apart from those of the job with the next seed. */
const SEED_STRIDE = 1009;

export function seedAt({ seed }: Plan, turn: number): number {
  return (seed + SEED_STRIDE * turn) % SEEDS;
}

/** The variants of a job, numbered without end. Past the distinct ones, they differ by seed. */
export class Lineup {
  constructor(
    private readonly plan: Plan,
    private readonly settings: number,
  ) {}

  /** How many ways the user asked for each subproblem to be solved. */
  get requested(): number {
    return Math.max(1, this.settings) * this.plan.solvers.length;
  }

  variant(entry: number): Variant {
    const { strategy, solvers, careful } = this.plan;
    const turn = Math.floor(entry / solvers.length);
    const racesProfiles = this.settings === 0 && (strategy === 'auto' || strategy === 'race');
    return {
      solver: solvers[entry % solvers.length]!,
      profile: racesProfiles ? RACING[turn % RACING.length]! : 'default',
      settings: this.settings === 0 ? null : turn % this.settings,
      seed: seedAt(this.plan, turn),
      shareable: strategy === 'auto' || strategy === 'tree',
      careful,
    };
  }
}

export function describeVariant({ solver, profile, settings }: Variant): string {
  if (solver === 'cp-sat' && (profile === 'clauses' || profile === 'branching')) return 'cp-sat without LP';
  if (solver !== 'scip') return solver;
  return settings === null ? profile : `settings ${settings + 1}`;
}
