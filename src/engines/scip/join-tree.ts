import type { Command, CommandOf } from '../../core/messages/commands.js';
import type { Snapshot } from '../../core/messages/work.js';
import { now } from '../../core/clock.js';
import type { Outcome } from '../../core/messages/reports.js';
import type { SearchEnd } from '../addon/types.js';
import { BatchSearch } from './batch-search.js';
import { costRange } from './hard-numbers.js';
import { configureCosts, configureJoiner } from './parameters.js';
import { ScipSearch } from './search.js';
import type { Session } from '../worker/session.js';

/** Each task hangs one level deeper in the joiner's own tree, and SCIP's depth is limited. After this many it rejoins. */
const MOST_TASKS = 1000;

function outcomeInTree({ outcome }: SearchEnd): Outcome {
  if (outcome === 'closed' || outcome === 'stopped' || outcome === 'memory-limit') return outcome;
  throw new Error(`SCIP calls a part of a bounded tree ${outcome}`);
}

/** Explores one task after another in the same SCIP, which keeps its cuts, conflicts and pseudocosts. */
class JoinedSearch extends ScipSearch {
  protected override shared = true;
  private first: CommandOf<'explore'> | null = null;
  private tasks = 0;

  async explore(first: CommandOf<'explore'>, startedAt: number): Promise<void> {
    this.first = first;
    this.begin(first.task, startedAt);
    // A `stop` names a later task than the first, so it comes through the mail and not as an interrupt.
    const end = await this.run(-1);
    // SCIP ends by itself only when even the placeholder, which stands for the whole model, holds nothing better.
    this.end(end.outcome === 'closed' ? 'tree-closed' : outcomeInTree(end), end);
  }

  override mail(): void {
    if (this.first !== null) this.solver.receive(this.first.nodes, this.first.pseudocosts);
    this.first = null;
    super.mail();
  }

  protected override obey(command: Command): boolean {
    if (command.type !== 'explore') return super.obey(command);
    if (this.task !== null || ++this.tasks >= MOST_TASKS) return false;
    this.begin(command.task, now());
    this.solver.receive(command.nodes, command.pseudocosts);
    return true;
  }
}

/** Returns when a command comes that the shared tree has no part in. */
export async function joinTree(session: Session, snapshot: Snapshot, first: CommandOf<'explore'>): Promise<void> {
  const startedAt = now();
  const checker = session.checker();
  const solver = new session.thread.addon.Solver('tree');
  try {
    configureJoiner(solver, session.spec, snapshot.variant);
    configureCosts(solver, costRange(checker.columns));
    if (session.referee !== null) solver.screen();
    solver.load(snapshot.bytes);
    if (first.batch === undefined) return await new JoinedSearch(session, solver, checker).explore(first, startedAt);
    session.beginBatch(first.batch);
    const search = new BatchSearch(session, solver, checker, first.batch, first);
    search.begin(first.task, startedAt);
    const end = await search.run(first.task);
    search.end(outcomeInTree(end), end);
  } finally {
    solver.free();
  }
}
