import type { Problem } from '../highs/addon.js';

const KEPT_SOLUTIONS = 5;

/** A part of the search space. The integer variables that `free` does not mark with 1 keep their values in `centre`. */
export interface Part {
  centre: Float64Array;
  free: Uint8Array;
}

/** `size` runs from 0, for a point, to 1, for everything. Null if it needs something that is not known yet. */
export type Neighbourhood = (best: Float64Array | null, size: number) => Part | null;

type Choice = (best: Float64Array, size: number) => Uint8Array;

/** The ways to choose which part of a solution to solve again, from the model's structure alone. */
export class Neighbourhoods {
  private readonly choices: Choice[] = [
    (best, size) => this.release(best, this.shuffled(this.chosen(best)), size),
    (best, size) =>
      this.release(
        best,
        this.connected().filter((at) => this.isChosen(best, at)),
        size,
      ),
    (_, size) => this.mark(this.connected(), size),
    (best, size) => this.crossed(best, size),
  ];
  readonly all = this.choices.map(
    (choose): Neighbourhood =>
      (best, size) =>
        best && { centre: best, free: choose(best, size) },
  );
  private best: Float64Array | null = null;
  /** Solutions that the best one has replaced, the latest last. */
  private readonly former: Float64Array[] = [];
  private readonly integers: number[];
  /** The rows of each variable, laid out as the problem's rows are. */
  private readonly columnStarts: Int32Array;
  private readonly rows: Int32Array;

  constructor(
    private readonly problem: Problem,
    private readonly random: () => number,
  ) {
    const { starts, columns, integrality, lower, upper } = problem;
    this.integers = [...integrality.keys()].filter((at) => integrality[at] && lower[at]! < upper[at]!);
    this.columnStarts = new Int32Array(integrality.length + 1);
    for (const column of columns) this.columnStarts[column + 1]!++;
    for (let at = 0; at < integrality.length; at++) this.columnStarts[at + 1]! += this.columnStarts[at]!;
    const next = this.columnStarts.slice();
    this.rows = new Int32Array(columns.length);
    for (let row = 0; row + 1 < starts.length; row++) {
      for (let at = starts[row]!; at < starts[row + 1]!; at++) this.rows[next[columns[at]!]!++] = row;
    }
  }

  remember(best: Float64Array | null): void {
    if (this.best !== null && this.best !== best && this.former.push(this.best) > KEPT_SOLUTIONS) this.former.shift();
    this.best = best;
  }

  private isChosen(best: Float64Array, at: number): boolean {
    return best[at] !== this.problem.lower[at];
  }

  /** The variables that stand for a decision to do something, such as to use an arc. */
  private chosen(best: Float64Array): number[] {
    return this.integers.filter((at) => this.isChosen(best, at));
  }

  /** Undoes the first decisions, keeps the rest, and allows any new one. */
  private release(best: Float64Array, decisions: number[], size: number): Uint8Array {
    const free = this.mark(decisions, size);
    for (const at of this.integers) if (!this.isChosen(best, at)) free[at] = 1;
    return free;
  }

  /** What differs from an earlier solution, and some random variables. */
  private crossed(best: Float64Array, size: number): Uint8Array {
    const free = this.mark(this.shuffled(this.integers), size);
    const other = this.former[Math.floor(this.random() * this.former.length)];
    if (other !== undefined) for (const at of this.integers) if (other[at] !== best[at]) free[at] = 1;
    return free;
  }

  private mark(order: number[], size: number): Uint8Array {
    const free = new Uint8Array(this.problem.lower.length);
    for (const at of order.slice(0, Math.ceil(size * order.length))) free[at] = 1;
    return free;
  }

  private shuffled(items: number[]): number[] {
    const order = [...items];
    for (let at = order.length - 1; at > 0; at--) {
      const other = Math.floor(this.random() * (at + 1));
      [order[at], order[other]] = [order[other]!, order[at]!];
    }
    return order;
  }

  /** All integer variables, in an order that grows from a random one through the rows that they share, short ones first. */
  connected(): number[] {
    const { starts, columns, integrality } = this.problem;
    const seen = new Uint8Array(integrality.length);
    const rowSeen = new Uint8Array(starts.length);
    const order: number[] = [];
    const border: number[] = [];
    const length = (place: number): number => starts[border[place]! + 1]! - starts[border[place]!]!;
    const visit = (column: number): void => {
      if (seen[column]) return;
      seen[column] = 1;
      if (integrality[column]) order.push(column);
      for (let at = this.columnStarts[column]!; at < this.columnStarts[column + 1]!; at++) {
        const row = this.rows[at]!;
        if (!rowSeen[row]) border.push(row);
        rowSeen[row] = 1;
      }
    };
    for (const start of this.shuffled(this.integers)) {
      visit(start);
      while (border.length > 0) {
        const [one, other] = [Math.floor(this.random() * border.length), Math.floor(this.random() * border.length)];
        const place = length(one) <= length(other) ? one : other;
        const row = border[place]!;
        border[place] = border.at(-1)!;
        border.pop();
        for (let at = starts[row]!; at < starts[row + 1]!; at++) visit(columns[at]!);
      }
    }
    return order;
  }
}
