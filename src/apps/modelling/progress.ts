import type { Progress } from '../../api/library/types.js';

const MOST_SECONDS_BETWEEN_LINES = 2;

/** A callback for `onProgress` that prints a line for each better solution, and now and then in between. */
export function progressLines(print: (line: string) => void): (progress: Progress) => void {
  let [due, best] = [0, null as number | null];
  return ({ seconds, objective, bound, nodes }) => {
    if (seconds < due && objective === best) return;
    [due, best] = [seconds + MOST_SECONDS_BETWEEN_LINES, objective];
    print(`${seconds.toFixed(1)} s  best ${objective ?? '-'}  bound ${bound ?? '-'}  nodes ${nodes}`);
  };
}
