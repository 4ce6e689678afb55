import { relativeGap } from '../../../core/numbers.js';
import type { Member } from '../crew.js';
import type { PolicyContext } from '../policy.js';
import { Line } from './line.js';

/** Its weight falls from 1 as it goes without success for longer than this many milliseconds, or its time before. */
const PATIENCE = 300;
/** A solution that closes less than this share of the gap is no success. */
const LEAST_GAIN = 0.02;
/** Below this relative gap there is less and less left to find. */
const WIDE_GAP = 0.1;

/** The search for a first solution, and then large-neighbourhood search. It starts no task, so it cannot bound or close anything. */
export class ImprovingLine extends Line {
  readonly name = 'improvement';
  private servedAtSuccess = 0;
  private turns = 0;

  constructor(
    private readonly context: PolicyContext,
    private readonly seed: number,
  ) {
    super();
  }

  /** From 1, just after a success with a wide gap left, towards 0. */
  promise(bound: number): number {
    const patience = Math.max(PATIENCE, this.servedAtSuccess / 2);
    const room = Math.min(1, relativeGap(this.context.records.record, bound) / WIDE_GAP);
    return room * (patience / (patience + this.served - this.servedAtSuccess)) ** 2;
  }

  found(before: number, after: number, bound: number): void {
    if (!(before - after < LEAST_GAIN * (before - bound))) this.servedAtSuccess = this.served;
  }

  takes(): boolean {
    return true;
  }

  awaits(): boolean {
    return false;
  }

  dispatch(): void {
    const idle = (member: Member): boolean => member.improving === null;
    for (const member of [...this.members].filter(idle)) this.context.crew.improve(member, this.seed + this.turns++);
  }
}
