/** How much of the cores each line of attack deserves. docs/architecture.md gives the reasons. */
import { forecast } from './forecast.js';
import type { ProvingLine } from './proving-line.js';
import type { Claim } from './shares.js';

/** Forecasts that differ by less than this factor are taken for equal. */
const SIGNIFICANT = 2;
/** However far the best line of an engine trails, it keeps this weight. That bounds what a wrong forecast costs. */
const LEAST_WEIGHT = 0.3;
/** The weight of another line of the same engine, which may yet take the lead. */
const PROBING = 0.15;
/** Probing begins once the leader has spent this many times its root's time, and only for so many lines. */
const [PROBING_AGE, PROBES] = [4, 1];
/** A line is judged once it has had this many milliseconds, and this many times its root's time: a search that spends much of its time at roots gains by restarts, which no trend foretells. */
const [LEAST_TRIAL, TRIAL_AGE] = [200, 2];
/**
 * Plain branching solves many small models before cuts begin to pay, or another engine has started. So there it runs ahead of the other engines for so
 * many milliseconds, and goes on beside them while this share of its tree is done for each second that it has had.
 */
const [OPENING, PROMISING_PACE] = [100, 0.3];
/** Enough to get a core that nothing else can use. */
const SPARE = 1e-6;

export class Weights {
  /** The best line of each engine. */
  private readonly leaders = new Map<string, ProvingLine>();
  /** The line that promises most, once any can be judged. */
  favourite: ProvingLine | undefined;

  constructor(private readonly smallModel: boolean) {}

  claims(lines: ProvingLine[], cores: number, record: number): Claim[] {
    const judged = lines.filter(
      ({ rootTime, served }) => rootTime !== null && served >= Math.max(LEAST_TRIAL, TRIAL_AGE * rootTime),
    );
    const times = forecast(
      judged.map(({ course }) => course),
      record,
    );
    const least = Math.min(...times);
    const timeOf = (line: ProvingLine): number | undefined => times[judged.indexOf(line)];
    if (!(this.favourite && timeOf(this.favourite)! <= SIGNIFICANT * least))
      this.favourite = judged[times.indexOf(least)];
    this.chooseLeaders(lines, timeOf);

    // Taking turns on one core would halve the speed of the better line.
    if (cores === 1) return lines.map((line) => ({ weight: Number(line === (this.favourite ?? lines[0])), most: 1 }));

    const sprinter = this.smallModel ? lines.find(({ variant }) => variant.profile === 'branching') : undefined;
    const opening = sprinter !== undefined && sprinter.served < OPENING;
    // A leader with symmetry cannot share its tree, so the cores that it leaves go to the best line that can.
    const sharers = this.leaders.get('scip')?.unshareable
      ? judged.filter(({ mayGrow, variant }) => mayGrow && variant.shareable)
      : [];
    const deputy = sharers.find(({ tree }) => tree !== null) ?? sharers.sort((a, b) => timeOf(a)! - timeOf(b)! || 0)[0];
    let probes = 0;
    return lines.map((line) => {
      const leader = this.leaders.get(line.variant.solver)!;
      const promise = Math.min(1, Math.sqrt((SIGNIFICANT * least) / (timeOf(line) ?? 0)) || 0);
      if (opening)
        return { weight: line === sprinter || line === lines[0] ? 1 : SPARE / 2 ** lines.indexOf(line), most: 1 };
      if (line === deputy && cores > 2) return { weight: (cores - 2) / 2, most: cores };
      if (line === sprinter && line !== leader && line.course.done >= (PROMISING_PACE * line.served) / 1000) {
        return { weight: 1, most: 1 };
      }
      if (line === leader) {
        const weight = Math.max(LEAST_WEIGHT, promise);
        // A tree gains from every further core, so it takes the larger part of many.
        return line.mayGrow ? { weight: weight * Math.max(1, cores / 2), most: cores } : { weight, most: 1 };
      }
      const ripe = leader.rootTime !== null && leader.served >= PROBING_AGE * leader.rootTime;
      const probed = ripe && leader.variant.solver === 'scip' && ++probes <= PROBES + cores / 8;
      return { weight: probed ? PROBING * Math.max(LEAST_WEIGHT, promise) : SPARE / 2 ** lines.indexOf(line), most: 1 };
    });
  }

  private chooseLeaders(lines: ProvingLine[], timeOf: (line: ProvingLine) => number | undefined): void {
    for (const [engine, leader] of this.leaders) if (!lines.includes(leader)) this.leaders.delete(engine);
    for (const line of lines) {
      const leader = this.leaders.get(line.variant.solver);
      const overtakes = leader !== undefined && SIGNIFICANT * timeOf(line)! < timeOf(leader)!;
      if (leader === undefined || overtakes) this.leaders.set(line.variant.solver, line);
    }
  }
}
