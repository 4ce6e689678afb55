import type { Neighbourhood, Part } from './neighbourhoods.js';
import type { RoundEnd } from './rounds.js';

const FIRST_SIZE = 0.3;

/** One kind of neighbourhood, with what its rounds have taught about its worth and its right size. */
export class Arm {
  private size = FIRST_SIZE;
  private rounds = 0;
  private spent = 0;

  constructor(
    private readonly neighbourhood: Neighbourhood,
    private successes: number,
  ) {}

  /** The arm with the least plays next, so each gets time in proportion to its successes. */
  get debt(): number {
    return this.spent / (1 + this.successes);
  }

  choose(best: Float64Array | null): Part | null {
    return this.neighbourhood(best, this.size);
  }

  /** The size settles where about half of the rounds are solved, in ever smaller steps. */
  book({ status, milliseconds, improved }: RoundEnd): void {
    this.spent += milliseconds;
    this.successes += Number(improved);
    if (improved || status === 'interrupted') return;
    const step = 1 + Math.max(0.1, 0.5 / Math.sqrt(++this.rounds));
    this.size = status === 'limit' ? this.size / step : Math.min(this.size * step, 1 - (1 - this.size) / step);
  }
}
