// The contenders that the summary knows by name.
export const PLAIN_SCIP = 'scip';
export const PLAIN_HIGHS = 'highs-1';
/** Derived from the runs of those two. */
export const BETTER_PEER = 'better-peer';
