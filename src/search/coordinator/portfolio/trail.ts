/** The bound is compared with what it was at this share of the line's time, which is two doublings ago. */
const LOOK_BACK = 1 / 4;
/** Samples closer together than this ratio of times replace each other. */
const SPACING = 1.05;

/** How a line's bound has risen with the processor time that it was given. */
export class Trail {
  private readonly samples: { served: number; bound: number }[] = [];

  note(served: number, bound: number): void {
    if (!Number.isFinite(bound)) return;
    const { samples } = this;
    if (samples.length > 1 && served < SPACING * samples.at(-2)!.served) samples.pop();
    samples.push({ served, bound });
  }

  /** The last bound that it had within so much time. */
  boundAt(time: number): number {
    return this.samples.findLast(({ served }) => served <= time)?.bound ?? -Infinity;
  }

  /** How much the bound rises when the time doubles. A tree grows about exponentially with its bound, so that is steady. */
  risePerDoubling(): number {
    const last = this.samples.at(-1);
    if (last === undefined) return 0;
    const first = this.samples.findLast(({ served }) => served <= LOOK_BACK * last.served) ?? this.samples[0]!;
    return (last.bound - first.bound) / Math.max(1, Math.log2(last.served / Math.max(1, first.served)));
  }
}
