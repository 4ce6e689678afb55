/** `undecided` means that the test ran out of its budget. */
export type Feasibility = 'feasible' | 'infeasible' | 'undecided';

/**
 * Shrinks a set that is known to be infeasible. Only a proof of infeasibility drops anything, so the set is infeasible
 * at all times. A member without which the set is feasible stays needed, however much else is dropped later.
 */
export class DeletionFilter<Member> {
  private readonly needed = new Set<Member>();

  constructor(
    public members: Member[],
    private readonly test: (members: Member[]) => Feasibility,
    private readonly onShrink: () => void,
  ) {}

  /** Those that are not yet known to be needed. */
  get doubtful(): Member[] {
    return this.members.filter((member) => !this.needed.has(member));
  }

  /** Tries to drop all of these at once, and then each half: k needed ones among n cost about 2k log(n/k) tests. */
  reduce(suspects: Member[]): void {
    if (suspects.length === 0) return;
    const feasibility = this.tryWithout(suspects);
    if (feasibility === 'infeasible') return;
    if (suspects.length === 1) {
      if (feasibility === 'feasible') this.needed.add(suspects[0]!);
      return;
    }
    const half = suspects.length >> 1;
    this.reduce(suspects.slice(half));
    this.reduce(suspects.slice(0, half));
  }

  tryWithout(suspects: Member[]): Feasibility {
    const dropped = new Set(suspects);
    const rest = this.members.filter((member) => !dropped.has(member));
    const feasibility = this.test(rest);
    if (feasibility === 'infeasible') {
      this.members = rest;
      this.onShrink();
    }
    return feasibility;
  }
}
