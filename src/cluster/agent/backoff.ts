const FIRST_MS = 100;
const LONGEST_MS = 3000;

/** The wait after some failures in a row. It is random, so that agents which lost one coordinator return apart. */
export function backoffMs(failures: number): number {
  return Math.min(FIRST_MS * 2 ** failures, LONGEST_MS) * (0.5 + Math.random() / 2);
}
