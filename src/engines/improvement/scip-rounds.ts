import { now } from '../../core/clock.js';
import type { Command } from '../../core/messages/commands.js';
import type { Box, Parameters, Relaxation, Variant } from '../../core/messages/work.js';
import type { Solver } from '../addon/types.js';
import { setAll } from '../scip/parameters.js';
import { ScipSearch } from '../scip/search.js';
import type { Session } from '../worker/session.js';
import type { Part } from './neighbourhoods.js';
import { IMPROVEMENT, improves, isWanted, type RoundEnd, type Rounds } from './rounds.js';

/** A round spends nothing on what only a proof needs. */
const ROUND: Parameters = {
  'misc/usesymmetry': '0',
  'presolving/maxrestarts': '0',
  'branching/relpscost/maxreliable': '1',
  'heuristics/alns/freq': '-1',
};

/** It has no task, so it reports its solutions and nothing else. */
class RoundSearch extends ScipSearch {
  improved = false;
  late = false;

  constructor(
    session: Session,
    solver: Solver,
    private readonly endsAt: number,
    private readonly follow: (guide: Relaxation) => void,
  ) {
    super(session, solver, session.checker());
  }

  override solution(value: number, values: Float64Array): void {
    if (improves(this.session, () => super.solution(value, values))) this.improved = true;
  }

  override progress(): void {
    this.late = now() >= this.endsAt;
    if (this.late) this.stop();
  }

  protected override obey(command: Command): boolean {
    if (command.type !== 'improve') return super.obey(command);
    if (command.guide !== undefined) this.follow(command.guide);
    return true;
  }
}

/** For a job without HiGHS. Each round reads the model anew, and a command ends it. */
export class ScipRounds implements Rounds {
  constructor(
    private readonly session: Session,
    private readonly variant: Variant,
    private readonly follow: (guide: Relaxation) => void,
  ) {}

  async play(part: Part | null, milliseconds: number, seed: number): Promise<RoundEnd> {
    const { session } = this;
    if (isWanted(session)) {
      const { goOn } = await session.turns.pause(IMPROVEMENT);
      return { status: goOn ? 'interrupted' : 'abandoned', milliseconds: 0, improved: false };
    }
    const startedAt = now();
    const { solver, columns } = session.read(0, { ...this.variant, seed });
    setAll(solver, ROUND);
    const search = new RoundSearch(session, solver, now() + milliseconds, this.follow);
    const fits = part === null || solver.restrict(boxOf(part, columns.integer));
    const stopped = fits && (await search.run(IMPROVEMENT)).outcome === 'stopped';
    const status = !stopped ? 'solved' : search.late ? 'limit' : 'interrupted';
    return { status, milliseconds: now() - startedAt, improved: search.improved };
  }
}

function boxOf({ centre, free }: Part, integer: Uint8Array): Box {
  const fixed = [...integer.keys()].filter((at) => integer[at] && !free[at]);
  const sides = Int32Array.from(fixed.flatMap((at) => [2 * at, 2 * at + 1]));
  return { sides, values: Float64Array.from(sides, (side) => Math.round(centre[side >> 1]!)) };
}
