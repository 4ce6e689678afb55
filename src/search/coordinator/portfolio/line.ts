import type { Member } from '../crew.js';

/** Luck wanes once a line has gone without success for this many milliseconds, or for half of its time before. */
const PATIENCE = 400;

/** A way to spend cores. Only a `ProvingLine` has a bound or can close the search. */
export abstract class Line {
  /** The workers that serve it now. */
  readonly members = new Set<Member>();
  /** The milliseconds of one core that it has had, and that it is owed. */
  served = 0;
  credit = 0;
  /** Its time when it last found a much better solution. */
  servedAtSuccess: number | null = null;
  /** The cores that it should have on average. */
  share = 0;

  abstract readonly name: string;
  /** The one worker that can serve it. It is `any` if that is not chosen yet, and null if it is bound to none. */
  abstract readonly home: Member | 'any' | null;
  /** Whether it will soon need less than its share. */
  abstract readonly fading: boolean;
  /** Whether this worker, which serves another line or none, could serve this one too. */
  abstract takes(member: Member): boolean;
  /** Whether the worker has a paused task of this line. */
  abstract awaits(member: Member): boolean;
  /** For a worker that leaves it: whether its task will soon end, and so needs no pause. */
  abstract recalls(member: Member): boolean;
  /** Gives those of its workers that are idle something to do. */
  abstract dispatch(): void;

  /** 1 just after a success, or at its start, and towards 0 as it goes without one. */
  luck(): number {
    const success = this.servedAtSuccess ?? 0;
    const patience = Math.max(PATIENCE, success / 2);
    return (patience / (patience + this.served - success)) ** 2;
  }
}
