import type { Sense, Solution } from '../../core/messages/work.js';
import { isBetter } from '../../core/tolerance.js';
import type { SearchState } from './search-state.js';

/** The best that a job knows, and whether it holds the solution for all that its workers pruned with. */
export class Records {
  sense: Sense | null = null;
  incumbent: SearchState['incumbent'] = null;
  /** The best value that a worker has announced. */
  record = Infinity;
  foundAt = 0;
  /** The best value that any work may have been pruned with. */
  limit = Infinity;
  /** The best record whose solution turned out to beat the cutoff only by a tolerance. */
  private besideCutoff = Infinity;
  private readonly names = new Map<number, string[]>();

  /** The cutoff is in the model's own sense. With `ordered`, the incumbent does not depend on the order of arrival. */
  constructor(
    private readonly cutoff: number | null,
    private readonly ordered = false,
  ) {}

  /** The best value that needs no further solution: the incumbent's, or the user's cutoff. */
  get backed(): number {
    return Math.min(this.ceiling, this.besideCutoff, this.incumbent?.solution.value ?? Infinity);
  }

  /** The user's cutoff, in minimisation form. */
  private get ceiling(): number {
    return this.cutoff === null || this.sense === null ? Infinity : this.sense * this.cutoff;
  }

  get settled(): boolean {
    return this.backed <= this.limit;
  }

  prunedWith(limit: number): void {
    this.limit = Math.min(this.limit, limit);
  }

  /** Returns whether the value is a new record. */
  announce(value: number, foundAt: number): boolean {
    this.prunedWith(value);
    if (!(value < this.record)) return false;
    this.record = value;
    this.foundAt = foundAt;
    return true;
  }

  name(model: number, names: string[]): void {
    this.names.set(model, names);
  }

  /** Returns whether the solution is the new incumbent. One that is not may still back a record that is as good. */
  offer(solution: Solution): boolean {
    const names = this.names.get(solution.model);
    if (names?.length !== solution.values.length) return false;
    const held = this.incumbent;
    if (held === null) {
      if (isBetter(this.worth(solution), this.ceiling)) this.incumbent = { solution, names };
      else this.besideCutoff = Math.min(this.besideCutoff, solution.value);
      return this.incumbent !== null;
    }
    const value = Math.min(solution.value, held.solution.value);
    const better = this.beats(solution, held.solution);
    this.incumbent = better
      ? { solution: { ...solution, value }, names }
      : { ...held, solution: { ...held.solution, value } };
    return better;
  }

  private beats(one: Solution, other: Solution): boolean {
    if (!this.ordered) return isBetter(this.worth(one), this.worth(other));
    const at = one.values.findIndex((value, at) => value !== other.values[at]);
    return (this.worth(one) - this.worth(other) || one.values[at]! - other.values[at]!) < 0;
  }

  /** A solution gets no credit for what it may owe to the feasibility tolerance. */
  private worth({ objective, doubt = 0 }: Solution): number {
    return (this.sense ?? 1) * objective + doubt;
  }
}
