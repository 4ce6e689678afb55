import { readdirSync, readFileSync } from 'node:fs';

/** A process and its descendants. Not every kernel lists a process's children, so this asks each for its parent. */
export class ProcessTree {
  private parents = new Map<number, number>();

  constructor(private readonly root: number | undefined) {}

  /** Those that are alive, the root first. */
  members(): number[] {
    const alive = readdirSync('/proc').map(Number).filter(Boolean);
    this.parents = new Map(alive.map((pid) => [pid, this.parents.get(pid) ?? parentOf(pid)]));
    const members = this.root === undefined ? [] : [this.root];
    for (const member of members) members.push(...alive.filter((pid) => this.parents.get(pid) === member));
    return members.filter((pid) => this.parents.has(pid));
  }
}

function parentOf(pid: number): number {
  try {
    return Number(/^PPid:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'latin1'))?.[1]);
  } catch {
    return NaN;
  }
}

/** Signals a process that may have ended. */
export function signalProcess(pid: number, signal: NodeJS.Signals): void {
  try {
    process.kill(pid, signal);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
  }
}
