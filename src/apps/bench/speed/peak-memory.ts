import { readFileSync } from 'node:fs';

/**
 * The most memory that a process has had resident, or null once it is gone. Unlike getrusage, this does not count what
 * the parent held when it started the process.
 */
export function peakBytesOf(pid: number): number | null {
  try {
    const kilobytes = /^VmHWM:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1];
    return kilobytes === undefined ? null : 1024 * Number(kilobytes);
  } catch {
    return null;
  }
}
