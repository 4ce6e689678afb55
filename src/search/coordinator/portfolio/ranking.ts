import { forecast } from './forecast.js';
import type { ProvingLine } from './proving-line.js';

/** Forecasts that differ by less than this factor are taken for equal. */
const SIGNIFICANT = 2;
/**
 * A line is judged once it has had this many milliseconds, and this many times its root's time: a search that spends
 * much of its time at roots gains by restarts, which no trend foretells. The bound of a shared tree lags at first, so it
 * gets as much for each of its workers.
 */
const [LEAST_TRIAL, TRIAL_AGE] = [200, 2];

/** Which lines are ahead, by their forecasts. */
export class Ranking {
  /** The line that promises most, once any can be judged. */
  favourite: ProvingLine | undefined;
  /** Of the lines that share their tree, the one with the greatest share of the cores. */
  sharer: ProvingLine | undefined;
  private readonly leaders = new Map<string, ProvingLine>();
  private times = new Map<ProvingLine, number>();
  private least = Infinity;

  update(lines: ProvingLine[], record: number): void {
    const judged = lines.filter(
      ({ rootTime, served, members }) =>
        rootTime !== null && served >= Math.max(LEAST_TRIAL, TRIAL_AGE * rootTime * Math.max(1, members.size)),
    );
    const times = forecast(
      judged.map(({ course }) => course),
      record,
    );
    this.times = new Map(judged.map((line, at) => [line, times[at]!]));
    this.least = Math.min(...times);
    const stays = this.favourite !== undefined && this.times.has(this.favourite) && this.promise(this.favourite) === 1;
    if (!stays) this.favourite = judged[times.indexOf(this.least)];

    const sharers = lines.filter(({ tree }) => tree !== null).sort((one, other) => other.share - one.share);
    this.sharer = sharers[0];

    for (const [engine, leader] of this.leaders) if (!lines.includes(leader)) this.leaders.delete(engine);
    for (const line of lines) {
      const leader = this.leaders.get(line.variant.solver);
      if (leader === undefined || this.overtakes(line, leader)) this.leaders.set(line.variant.solver, line);
    }
  }

  /** The best line of an engine. At first that is its first. */
  leaderOf(engine: string): ProvingLine | undefined {
    return this.leaders.get(engine);
  }

  isJudged(line: ProvingLine): boolean {
    return this.times.has(line);
  }

  /** The judged lines, best first. */
  ranked(): ProvingLine[] {
    return [...this.times].sort(([, a], [, b]) => a - b || 0).map(([line]) => line);
  }

  /** 1 for a line that is not judged or not significantly behind, and towards 0 as it trails. */
  promise(line: ProvingLine): number {
    return Math.min(1, Math.sqrt((SIGNIFICANT * this.least) / (this.times.get(line) ?? 0)) || 0);
  }

  /** Forecasts flatter a young line, and moving a tree's workers is dear. So a rival must also be close behind that tree. */
  private overtakes(line: ProvingLine, leader: ProvingLine): boolean {
    const { sharer } = this;
    if (!this.promisesMore(line, leader)) return false;
    if (sharer === undefined || sharer === line || line.variant.solver !== 'scip') return true;
    return this.promisesMore(line, sharer) && line.hasReached(sharer, 1 / SIGNIFICANT);
  }

  private promisesMore(line: ProvingLine, other: ProvingLine): boolean {
    return SIGNIFICANT * (this.times.get(line) ?? Infinity) < (this.times.get(other) ?? 0);
  }
}
