import type { ModelSize } from '../../core/messages/reports.js';
import type { SearchEnd, SearchStanding, Solver } from '../addon/types.js';
import type { Session } from '../worker/session.js';

/** Tells the log, once, what presolving made of a model. Make it before the search begins. */
export class PresolveReport {
  private before: ModelSize | null;

  constructor(
    private readonly session: Session,
    private readonly solver: Solver,
  ) {
    this.before = solver.size();
  }

  update(standing: SearchStanding | SearchEnd): void {
    const solved = 'outcome' in standing && standing.outcome === 'closed';
    if (this.before === null || (standing.nodes === 0 && !solved)) return;
    this.session.send({
      type: 'presolved',
      before: this.before,
      after: standing.nodes === 0 ? null : this.solver.size(),
    });
    this.before = null;
  }
}
