import type { EngineName } from '../../../core/engines.js';
import type { Profile, Variant } from '../../../core/messages/work.js';
import { seedAt } from '../lineup.js';
import type { Plan } from '../output.js';

interface Attack {
  solver: EngineName;
  profile: Profile;
  /** See `Variant.shareable`. */
  shareable: boolean;
  /** Its greatest weight as a sprinter: see sprint.ts. */
  sprint?: number;
}

/** In the order in which they get a worker. Later rounds differ by their seeds. */
const ATTACKS: Attack[] = [
  { solver: 'scip', profile: 'strong', shareable: false },
  { solver: 'highs', profile: 'default', shareable: false },
  { solver: 'scip', profile: 'branching', shareable: true, sprint: 1 },
  { solver: 'cp-sat', profile: 'clauses', shareable: false, sprint: 2 },
  { solver: 'cp-sat', profile: 'default', shareable: false, sprint: 0.4 },
  { solver: 'scip', profile: 'default', shareable: false },
  { solver: 'scip', profile: 'lean', shareable: true },
  { solver: 'highs', profile: 'default', shareable: false },
  { solver: 'scip', profile: 'primal', shareable: false },
  { solver: 'scip', profile: 'strong', shareable: true },
  { solver: 'scip', profile: 'clauses', shareable: false },
];

export interface Entry {
  variant: Variant;
  sprint: number;
}

/** The variants of a portfolio's lines, without end. `usable` is asked anew for each. */
export function* variantsOf(plan: Plan, usable: (engine: EngineName) => boolean): Generator<Entry, never> {
  const made = new Map<EngineName, number>();
  for (let place = 0; ; place++) {
    const { solver, profile, shareable, sprint = 0 } = ATTACKS[place % ATTACKS.length]!;
    if (!usable(solver)) continue;
    const turn = made.get(solver) ?? 0;
    made.set(solver, turn + 1);
    const seed = seedAt(plan, turn);
    const variant = {
      solver,
      profile,
      shareable: shareable || plan.durable === true,
      settings: null,
      seed,
      careful: plan.careful,
    };
    yield { variant, sprint: place < ATTACKS.length ? sprint : 0 };
  }
}
