import { InputError } from '../../core/errors.js';
import type { Rows, Solution } from '../../core/messages/work.js';
import { FEASIBILITY } from '../../core/tolerance.js';
import type { PreparedModel } from '../../model/input/index.js';
import { lazyRows, worstViolation } from './lazy-rows.js';
import { namedValues } from './named-values.js';
import type { SolveOptions } from './types.js';

/** Twice SCIP's own tolerance, so that SCIP surely cuts off a candidate that counts as breaking a row. */
const TOLERANCE = 2 * FEASIBILITY;
/** A sum that the user's function takes in another order may differ by this much. */
const ROUNDING = 1e-12;

/** The user's function `lazy`, and the constraints that it has given so far. */
export class LazyJudge {
  /** One entry for each call that gave any. */
  readonly batches: Rows[] = [];
  private readonly columns = new WeakMap<string[], Map<string, number>>();

  constructor(
    private readonly lazy: NonNullable<SolveOptions['lazy']>,
    private readonly model: PreparedModel,
  ) {}

  /** The function is not asked about a candidate that breaks what it has given already. */
  async accepts({ solution: { objective, values }, names }: { solution: Solution; names: string[] }): Promise<boolean> {
    if (this.batches.some((rows) => worstViolation(rows, values) > TOLERANCE)) return false;
    const columns = this.columns.get(names) ?? new Map(names.map((name, at) => [name, at]));
    this.columns.set(names, columns);
    const { lazy, model } = this;
    const returned = await lazy({ objective, values: namedValues(model, names, values) });
    const rows = lazyRows(returned, (name) => columns.get(model.solverName(name)));
    if (rows.lower.length === 0) return true;

    const worst = worstViolation(rows, values);
    if (worst <= (values.every(Number.isInteger) && rows.values.every(Number.isInteger) ? 0 : -ROUNDING)) {
      throw new InputError('lazy returned constraints, but the candidate breaks none of them: return only broken ones');
    }
    // Like the model's own constraints, these need only hold within the tolerance.
    if (worst <= TOLERANCE) return true;
    this.batches.push(rows);
    return false;
  }
}
