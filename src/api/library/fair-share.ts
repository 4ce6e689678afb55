/** Decides which job each worker of a pool serves. Times are in milliseconds. */

/** A young job is left alone: it may be over before a worker could move. */
const GRACE = 50;
/** With more jobs than workers, they take turns of at least this length. */
export const TURN = 400;

export interface Claim {
  /** The most workers that it can use. */
  demand: number;
  /** Its workers, less those that are leaving. */
  workers: number;
  /** For how long it has had workers, in all. */
  served: number;
  /** When it last got its first worker, or lost its last. */
  since: number;
  /** How often it had to give up its last worker and lost work by that. Its turns double each time. */
  setbacks: number;
}

/** A job without workers waits as long as it has been served, so new and small jobs go first. */
function due(claim: Claim): number {
  return claim.since + claim.served;
}

/** The job that the next free worker should go to. */
export function neediest<Job extends Claim>(claims: Iterable<Job>): Job | undefined {
  let best: Job | undefined;
  for (const claim of claims) {
    if (claim.workers >= claim.demand) continue;
    if (best === undefined || (claim.workers - best.workers || due(claim) - due(best)) < 0) best = claim;
  }
  return best;
}

/** The job that should give up a worker for `needy`, if any should. */
export function donorFor<Job extends Claim>(needy: Job, claims: Job[], now: number): Job | undefined {
  const tenure = (claim: Job): number => now - claim.since;
  const most = (key: (claim: Job) => number, among: Job[]): Job | undefined =>
    among.reduce<Job | undefined>((best, claim) => (best && key(best) >= key(claim) ? best : claim), undefined);

  const rich = claims.filter(
    (claim) => claim.workers > Math.min(claim.demand, needy.workers + 1) && tenure(claim) >= GRACE,
  );
  if (rich.length > 0 || needy.workers > 0 || now < due(needy) + TURN) return most((claim) => claim.workers, rich);
  const overdue = claims.filter((claim) => claim.workers > 0 && tenure(claim) >= TURN * 2 ** claim.setbacks);
  return most((claim) => claim.served + tenure(claim), overdue);
}
