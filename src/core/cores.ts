import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';

/** A container's CPU quota in cores, which Node 20 does not count in. */
function quota(): number {
  try {
    const [limit, period] = readFileSync('/sys/fs/cgroup/cpu.max', 'latin1').split(' ').map(Number);
    return Math.ceil(limit! / period!) || Infinity;
  } catch {
    return Infinity;
  }
}

export function usableCores(): number {
  return Math.min(availableParallelism(), quota());
}
