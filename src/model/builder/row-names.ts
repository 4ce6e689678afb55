import { underscoresAgainst } from './names.js';
import { OBJECTIVE, type Problem } from './problem.js';

/** The names of a built model's rows. A removed row keeps its place, so that no other row changes its number or name. */
export class RowNames {
  readonly removed = new Set<number>();
  private readonly taken = new Set<string>();
  private underscores = 0;

  constructor(private readonly problem: Problem) {}

  has(name: string): boolean {
    return this.taken.has(name);
  }

  add(name: string): void {
    this.taken.add(name);
    this.underscores = Math.max(this.underscores, underscoresAgainst(name));
  }

  /** As `spell` names it. */
  of(row: number): string {
    return this.problem.rowNames[row] ?? `R${'_'.repeat(this.underscores)}${row}`;
  }

  remove(row: number): void {
    const name = this.problem.rowNames[row];
    if (name !== undefined && !this.removed.has(row)) this.taken.delete(name);
    this.removed.add(row);
  }

  /** The problem without its removed rows. */
  remaining(): Problem {
    const { problem, removed } = this;
    if (removed.size === 0) return problem;
    const kept = [...problem.rowNames.keys()].filter((row) => !removed.has(row));
    const places = new Map([[OBJECTIVE, OBJECTIVE], ...kept.map((row, place) => [row, place] as const)]);
    const moved = <Value>(byRow: Map<number, Value>): Map<number, Value> =>
      new Map([...byRow].flatMap(([row, value]) => (places.has(row) ? [[places.get(row)!, value]] : [])));
    return Object.assign(problem.snapshot(), {
      rowNames: kept.map((row) => this.of(row)),
      rowLower: kept.map((row) => problem.rowLower[row]!),
      rowUpper: kept.map((row) => problem.rowUpper[row]!),
      entries: problem.entries.moved(places),
      products: moved(problem.products),
      indicators: moved(problem.indicators),
    });
  }
}
