import type { EngineName } from '../../../core/engines.js';
import type { Profile, Variant } from '../../../core/messages/work.js';
import { seedAt } from '../lineup.js';
import type { Plan } from '../output.js';

interface Attack {
  solver: EngineName;
  profile: Profile;
  /** See `Variant.shareable`. */
  shareable: boolean;
}

/** In the order in which they get a worker. Later rounds differ by their seeds. */
const ATTACKS: Attack[] = [
  { solver: 'scip', profile: 'strong', shareable: false },
  { solver: 'highs', profile: 'default', shareable: false },
  { solver: 'scip', profile: 'branching', shareable: true },
  { solver: 'scip', profile: 'default', shareable: false },
  { solver: 'scip', profile: 'lean', shareable: true },
  { solver: 'highs', profile: 'default', shareable: false },
  { solver: 'scip', profile: 'primal', shareable: false },
  { solver: 'scip', profile: 'strong', shareable: true },
  { solver: 'scip', profile: 'clauses', shareable: false },
];

/** The variants of a portfolio's lines, without end. `usable` is asked anew for each. */
export function* variantsOf(plan: Plan, usable: (engine: EngineName) => boolean): Generator<Variant, never> {
  const made = new Map<EngineName, number>();
  for (let place = 0; ; place++) {
    const { solver, profile, shareable } = ATTACKS[place % ATTACKS.length]!;
    if (!usable(solver)) continue;
    const turn = made.get(solver) ?? 0;
    made.set(solver, turn + 1);
    const seed = seedAt(plan, turn);
    yield {
      solver,
      profile,
      shareable: shareable || plan.durable === true,
      settings: null,
      seed,
      careful: plan.careful,
    };
  }
}
