import { createHash } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';

const SLICE_BYTES = 4 << 20;

/** Hashes in slices, so that a large model does not stall the event loop. */
export async function sha256(...parts: Uint8Array[]): Promise<Buffer> {
  const hash = createHash('sha256');
  for (const part of parts) {
    for (let at = 0; at < part.length; at += SLICE_BYTES) {
      if (at > 0) await setImmediate();
      hash.update(part.subarray(at, at + SLICE_BYTES));
    }
  }
  return hash.digest();
}
