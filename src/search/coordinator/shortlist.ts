import type { Solution } from '../../core/messages/work.js';
import { isBetter } from '../../core/tolerance.js';

export interface Listed {
  /** Tells the values of its integer variables from any others. */
  assignment: string;
  solution: Solution;
  names: string[];
}

/** The best solutions so far, at most one for each assignment. */
export class Shortlist {
  /** Best first. */
  readonly entries: Listed[] = [];
  private readonly byAssignment = new Map<string, Listed>();

  constructor(private readonly size: number) {}

  /** The entry that a newcomer has to beat, once the list is full. Its value never rises. */
  get last(): Listed | undefined {
    return this.entries[this.size - 1];
  }

  wants({ assignment, solution }: Listed): boolean {
    const rival = this.byAssignment.get(assignment) ?? this.last;
    return rival === undefined || isBetter(solution.value, rival.solution.value);
  }

  add(entry: Listed): void {
    if (!this.wants(entry)) return;
    const rival = this.byAssignment.get(entry.assignment) ?? this.last;
    if (rival !== undefined) {
      this.entries.splice(this.entries.indexOf(rival), 1);
      this.byAssignment.delete(rival.assignment);
    }
    const place = this.entries.findLastIndex(({ solution }) => solution.value <= entry.solution.value) + 1;
    this.entries.splice(place, 0, entry);
    this.byAssignment.set(entry.assignment, entry);
  }
}
