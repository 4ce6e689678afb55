import type { Columns, LpAnswer, Outline, Rows } from '../addon/types.js';
import type { Session } from '../worker/session.js';

/** The kinds of constraint that `Solver.rows` can list. */
const LINEAR_KINDS = ['linear', 'setppc', 'logicor', 'knapsack', 'varbound'];

/** The kind of the first constraint that is not linear. */
export function otherKind({ kinds }: Outline): string | undefined {
  return kinds.find((kind) => !LINEAR_KINDS.includes(kind));
}

/** Minimises, with every variable continuous, until the task is stopped. */
export function solveLp(session: Session, task: number, columns: Omit<Columns, 'integer'>, rows: Rows): LpAnswer {
  const { addon, inbox } = session.thread;
  return addon.solveLp(columns, rows, { inbox, job: session.job, task, mustStop: () => session.mustStop(task) });
}
