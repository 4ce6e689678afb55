import type { Relaxation } from '../../core/messages/work.js';
import type { Problem } from '../highs/addon.js';
import type { Neighbourhood, Neighbourhoods, Part } from './neighbourhoods.js';

/** An LP value that is this close to a whole number agrees with it. */
const CLOSE = 0.01;
/** At size 1/2, a part has this many times the variables on which the LP disagrees, and never counts fewer than so many. */
const [WIDTH, FEWEST] = [3, 10];

/** Neighbourhoods around the LP solution of a proving line, whose cuts make it a better guide than the model's own LP. */
export class Guided {
  readonly all: Neighbourhood[] = [
    // What the LP and the best solution agree on stays, as in RINS.
    (best, size) => best && this.guide && this.around(best, this.guide, size),
    // What the LP has made whole stays, as in RENS. This needs no solution.
    (_, size) => this.guide && this.around(this.rounded(this.guide), this.guide, size),
  ];
  private guide: Relaxation | null = null;

  constructor(
    private readonly problem: Problem,
    private readonly neighbourhoods: Neighbourhoods,
    private readonly random: () => number,
  ) {}

  follow(guide: Relaxation): void {
    const { length } = this.problem.lower;
    if (guide.values.length === length && guide.costs.length === length) this.guide = guide;
  }

  private rounded({ values }: Relaxation): Float64Array {
    const { lower, upper } = this.problem;
    return values.map((value, at) =>
      Math.min(Math.max(Math.round(value), Math.ceil(lower[at]!)), Math.floor(upper[at]!)),
    );
  }

  /** Frees the variables on which the LP disagrees with the centre, and then those that it would cost least to move. */
  private around(centre: Float64Array, { values, costs }: Relaxation, size: number): Part {
    const [disputed, agreed]: [number[], number[]] = [[], []];
    for (const at of this.neighbourhoods.connected()) {
      if (Math.abs(values[at]! - centre[at]!) > CLOSE) disputed.push(at);
      else if (costs[at]! < Infinity) agreed.push(at);
    }
    // The noise makes one round differ from the next.
    const prices = costs.map((cost) => cost * (1 + this.random()));
    agreed.sort((one, other) => prices[one]! - prices[other]!);
    const count = (Math.max(disputed.length, FEWEST) * WIDTH * size) / (1 - size);
    const free = new Uint8Array(centre.length);
    for (const at of [...disputed, ...agreed].slice(0, Math.ceil(count))) free[at] = 1;
    return { centre, free };
  }
}
