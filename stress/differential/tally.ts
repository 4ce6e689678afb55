import { formatTable } from '../../src/apps/bench/table.js';
import type { FailureType, Observation } from './judge.js';

const count = (counts: Record<string, number>, name: string): void => void (counts[name] = (counts[name] ?? 0) + 1);

const listed = (counts: Record<string, number>): string =>
  Object.entries(counts)
    .map(([name, times]) => `${name} ${times}`)
    .join(', ') || 'none';

interface KindTally {
  runs: number;
  processorMs: number;
  /** Failed runs by their gravest failure. `alike` has those in which plain SCIP errs too, and `own` the rest. */
  own: Record<string, number>;
  alike: Record<string, number>;
}

/** The counts of a whole differential run. As JSON it is what `--json` prints. */
export class Tally {
  runs = 0;
  /** Runs that were left out, because the peers did not agree on their model. */
  undecided = 0;
  readonly own: Record<string, number> = {};
  readonly alike: Record<string, number> = {};
  readonly kinds: Record<string, KindTally> = {};
  readonly statuses: Record<string, number> = {};
  readonly engines: Record<string, number> = {};
  /** In how many runs each thing really happened. */
  readonly covered = { sharedTree: 0, movedNodes: 0, resumed: 0, rival: 0, killed: 0 };

  addRun(kind: string, engine: string, processorMs: number, observations: Observation[]): void {
    const tally = (this.kinds[kind] ??= { runs: 0, processorMs: 0, own: {}, alike: {} });
    this.runs++;
    tally.runs++;
    tally.processorMs += processorMs;
    count(this.engines, engine);
    for (const { result } of observations) if (result) count(this.statuses, result.status);
    for (const fact of ['sharedTree', 'movedNodes', 'killed'] as const) {
      this.covered[fact] += Number(observations.some((seen) => seen[fact]));
    }
    for (const { role } of observations) if (role !== 'job') this.covered[role]++;
  }

  addFailure(kind: string, type: FailureType, whose: 'own' | 'alike'): void {
    count(this[whose], type);
    count(this.kinds[kind]![whose], type);
  }

  toString(): string {
    const rows = Object.entries(this.kinds)
      .sort(([one], [other]) => one.localeCompare(other))
      .map(([name, { runs, processorMs, own, alike }]) => [
        name,
        `${runs}`,
        (processorMs / runs).toFixed(0),
        listed(own),
        listed(alike),
      ]);
    const { sharedTree, movedNodes, resumed, rival, killed } = this.covered;
    return [
      formatTable(['Kind', 'Runs', 'Processor ms', 'Failures', 'Plain SCIP errs alike'], rows),
      `${this.runs} runs, and ${this.undecided} left out because the peers did not agree.`,
      `${sharedTree} shared a tree, ${movedNodes} moved nodes, ${resumed} were resumed, ${rival} had a competing job, and ${killed} had a process killed.`,
      `Solvers: ${listed(this.engines)}.`,
      `Statuses: ${listed(this.statuses)}.`,
      `Failures in which plain SCIP errs alike: ${listed(this.alike)}.`,
      `Other failures: ${listed(this.own)}.`,
    ].join('\n');
  }
}
