import { mean, median, shiftedGeometricMean } from '../statistics.js';
import { PLAIN_SCIP } from './contenders.js';
import type { Run, SpeedResults } from './types.js';

const SHIFT_SECONDS = 1;
const SHIFT_NODES = 100;

export type Groups = Record<string, string[]>;

/** What one contender did on some models. NaN, which is null in JSON, stands for a figure that no run gave. */
export interface Figures {
  runs: number;
  solved: number;
  /** Shifted geometric means. */
  seconds: number;
  nodes: number;
  firstSeconds: number;
  bestSeconds: number;
  /** Means. */
  idle: number;
  idleInTree: number;
  /** The largest of any run. */
  peakBytes: number;
}

/** The subject against a rival, on the runs and the time limit that both have. Above 1, the subject is faster. */
export interface Comparison {
  rival: string;
  runs: number;
  /** By group, the ratio of the shifted geometric means. */
  speedUp: Record<string, number>;
  /** By model, the ratio of the medians. */
  byModel: Record<string, number>;
}

export interface Summary {
  subject: string;
  /** By group, then by contender. */
  groups: Record<string, Record<string, Figures>>;
  comparisons: Comparison[];
  /** By model, the subject's peak memory over that of as many separate SCIPs as it has threads, plus Node's own. */
  memory: Record<string, number>;
}

/** A run without the right answer counts as its time limit. */
export function countedSeconds(run: Run, timeLimit = run.timeLimit): number {
  return run.verdict === 'right' ? Math.min(run.seconds, timeLimit) : timeLimit;
}

export function namesIn(runs: Run[], field: 'contender' | 'model'): string[] {
  return [...new Set(runs.map((run) => run[field]))];
}

export function runsOf(runs: Run[], contender: string, models?: string[]): Run[] {
  return runs.filter((run) => run.contender === contender && (models?.includes(run.model) ?? true));
}

export function figuresOf(runs: Run[]): Figures {
  const known = (field: keyof Figures & keyof Run): number[] => runs.flatMap((run) => run[field] ?? []);
  const peaks = known('peakBytes');
  return {
    runs: runs.length,
    solved: runs.filter(({ verdict }) => verdict === 'right').length,
    seconds: shiftedGeometricMean(
      runs.map((run) => countedSeconds(run)),
      SHIFT_SECONDS,
    ),
    nodes: shiftedGeometricMean(known('nodes'), SHIFT_NODES),
    firstSeconds: shiftedGeometricMean(known('firstSeconds'), SHIFT_SECONDS),
    bestSeconds: shiftedGeometricMean(known('bestSeconds'), SHIFT_SECONDS),
    idle: mean(known('idle')),
    idleInTree: mean(known('idleInTree')),
    peakBytes: peaks.length > 0 ? Math.max(...peaks) : NaN,
  };
}

export function summarise({ runs, threads, nodeBytes }: SpeedResults, subject: string, named: Groups): Summary {
  const models = namesIn(runs, 'model');
  const contenders = namesIn(runs, 'contender');
  const groups = { all: models, ...named };
  const peak = (contender: string, model: string): number => figuresOf(runsOf(runs, contender, [model])).peakBytes;
  return {
    subject,
    groups: mapGroups(groups, (members) => tabulate(contenders, (name) => figuresOf(runsOf(runs, name, members)))),
    comparisons: contenders.filter((name) => name !== subject).map((rival) => compare(runs, subject, rival, groups)),
    memory: tabulate(
      models,
      (model) => peak(subject, model) / (threads * (peak(PLAIN_SCIP, model) - nodeBytes) + nodeBytes),
    ),
  };
}

function compare(runs: Run[], subject: string, rival: string, groups: Groups): Comparison {
  const rivals = runsOf(runs, rival);
  const pairs = runsOf(runs, subject).flatMap((ours) => {
    const theirs = rivals.find(({ model, seed }) => model === ours.model && seed === ours.seed);
    if (!theirs) return [];
    const timeLimit = Math.min(ours.timeLimit, theirs.timeLimit);
    return [{ model: ours.model, ours: countedSeconds(ours, timeLimit), theirs: countedSeconds(theirs, timeLimit) }];
  });
  const ratio = (models: string[], average: (seconds: number[]) => number): number => {
    const chosen = pairs.filter(({ model }) => models.includes(model));
    return average(chosen.map(({ theirs }) => theirs)) / average(chosen.map(({ ours }) => ours));
  };
  return {
    rival,
    runs: pairs.length,
    speedUp: mapGroups(groups, (models) => ratio(models, (seconds) => shiftedGeometricMean(seconds, SHIFT_SECONDS))),
    byModel: tabulate([...new Set(pairs.map(({ model }) => model))], (model) => ratio([model], median)),
  };
}

function tabulate<Value>(names: string[], valueOf: (name: string) => Value): Record<string, Value> {
  return Object.fromEntries(names.map((name) => [name, valueOf(name)]));
}

function mapGroups<Value>(groups: Groups, valueOf: (models: string[]) => Value): Record<string, Value> {
  return Object.fromEntries(Object.entries(groups).map(([name, models]) => [name, valueOf(models)]));
}
