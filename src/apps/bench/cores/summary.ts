import { countedSeconds, figuresOf, namesIn } from '../speed/summary.js';
import { mean } from '../statistics.js';
import { isEmulated, type CoresRun } from './types.js';

/** What one number of cores did. NaN, which is null in JSON, stands for a figure that no run gave. */
export interface Point {
  cores: number;
  emulated: boolean;
  runs: number;
  solved: number;
  /** The geometric mean, shifted by 1 s. */
  seconds: number;
  /** The least and the most of any run. */
  range: [number, number];
  /** Against the fewest cores, on the models and seeds that both ran. */
  speedUp: number;
  nodeRatio: number;
  /** Against two cores. */
  overTwo: number;
  /** Means. */
  idle: number;
  rampUp: number;
}

export interface CoresSummary {
  /** By rising number of cores. */
  all: Point[];
  byModel: Record<string, Point[]>;
}

export function summarise(runs: CoresRun[]): CoresSummary {
  const counts = [...new Set(runs.map(({ cores }) => cores))].sort((a, b) => a - b);
  const curveOf = (some: CoresRun[]): Point[] =>
    counts
      .filter((count) => some.some(({ cores }) => cores === count))
      .map((cores) => pointOf(some, cores, counts[0]!));
  const byModel = namesIn(runs, 'model').map((name): [string, Point[]] => [
    name,
    curveOf(runs.filter(({ model }) => model === name)),
  ]);
  return { all: curveOf(runs), byModel: Object.fromEntries(byModel) };
}

function pointOf(runs: CoresRun[], cores: number, fewest: number): Point {
  const on = (count: number): CoresRun[] => runs.filter((run) => run.cores === count);
  const shared = (count: number, other: number): CoresRun[] =>
    on(count).filter((run) => on(other).some(({ model, seed }) => model === run.model && seed === run.seed));
  const ratio = (figure: 'seconds' | 'nodes', above: number, below: number): number =>
    figuresOf(shared(above, below))[figure] / figuresOf(shared(below, above))[figure];
  const own = on(cores);
  const { solved, seconds, idle } = figuresOf(own);
  const times = own.map(countedSeconds);
  return {
    cores,
    emulated: own.some(isEmulated),
    runs: own.length,
    solved,
    seconds,
    range: [Math.min(...times), Math.max(...times)],
    speedUp: ratio('seconds', fewest, cores),
    nodeRatio: ratio('nodes', cores, fewest),
    overTwo: ratio('seconds', 2, cores),
    idle,
    rampUp: mean(own.flatMap(({ rampUp }) => rampUp ?? [])),
  };
}
