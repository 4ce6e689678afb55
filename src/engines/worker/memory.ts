import { totalmem } from 'node:os';

/** A worker's searches take up to about this many bytes for each byte of the model's text, before any large tree. */
const BYTES_PER_BYTE = 40;

/** What the host, or this process's control group, has. */
function hostMemory(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Infinity);
}

/** Why the host cannot hold one more worker beside `rank` others, or null if it can. The first always tries. */
export function lackOfMemory(
  models: { bytes: { length: number } }[],
  rank: number,
  memory = hostMemory,
): string | null {
  const need = BYTES_PER_BYTE * Math.max(...models.map(({ bytes }) => bytes.length));
  // Asking the system reads files, which a tiny model should not wait for.
  if (rank === 0 || (rank + 1) * need < 2 ** 27 || (rank + 1) * need <= memory()) return null;
  const gibibytes = (bytes: number): string => `${(bytes / 2 ** 30).toFixed(1)} GiB`;
  return `each worker may need ${gibibytes(need)} for this model, and the host has ${gibibytes(memory())}; set maxWorkers to choose the number yourself`;
}
