import type { Member } from '../crew.js';

/** A way to spend cores. Only a `ProvingLine` has a bound or can close the search. */
export abstract class Line {
  /** The workers that serve it now. */
  readonly members = new Set<Member>();
  /** The milliseconds of one core that it has had, and that it is owed. */
  served = 0;
  credit = 0;
  /** The cores that it should have on average. */
  share = 0;

  abstract readonly name: string;
  /** Whether this worker, which serves another line or none, could serve this one too. */
  abstract takes(member: Member): boolean;
  /** Whether the worker has a paused task of this line. */
  abstract awaits(member: Member): boolean;
  /** Gives those of its workers that are idle something to do. */
  abstract dispatch(): void;
}
