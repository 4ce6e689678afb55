import { mean, median, shiftedGeometricMean, sum } from '../statistics.js';
import { primalIntegral } from './gaps.js';
import { BETTER_PEER, PLAIN_HIGHS, PLAIN_SCIP } from './names.js';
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
  integral: number;
  gap: number;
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

/** More of the subject against a rival, on the same runs. Each pair is the subject's figure, then the rival's. */
export interface Standing {
  rival: string;
  solved: [number, number];
  /** Means. */
  integral: [number, number];
  gap: [number, number];
  /** The model with the least ratio of median times, each shifted by 1 s. */
  worst: { model: string; speedUp: number } | null;
}

export interface Summary {
  subject: string;
  /** By group, then by contender. */
  groups: Record<string, Record<string, Figures>>;
  comparisons: Comparison[];
  standings: Standing[];
  /** By model, the subject's peak memory over that of as many separate SCIPs as it has threads, plus Node's own. */
  memory: Record<string, number>;
  /** By model, the subject's peak memory over the sum of plain SCIP's and plain HiGHS's. */
  memoryApart: Record<string, number>;
}

/** A run without the right answer counts as its time limit. */
export function countedSeconds({ verdict, seconds, timeLimit }: Run): number {
  return verdict === 'right' ? Math.min(seconds, timeLimit) : timeLimit;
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
    integral: mean(runs.flatMap((run) => primalIntegral(run) ?? [])),
    gap: mean(known('gap')),
    idle: mean(known('idle')),
    idleInTree: mean(known('idleInTree')),
    peakBytes: peaks.length > 0 ? Math.max(...peaks) : NaN,
  };
}

/** A stored run as it would have gone under another time limit, or nothing if only running it again can tell. */
export function underLimit<Kind extends Run>(run: Kind, timeLimit: number): Kind[] {
  return run.verdict === 'limit' && run.timeLimit < timeLimit ? [] : [cutAt(run, timeLimit)];
}

/** A run as it stood at an earlier time limit. */
function cutAt<Kind extends Run>(run: Kind, timeLimit: number): Kind {
  if (run.seconds <= timeLimit || run.timeLimit <= timeLimit || run.problem !== null) return { ...run, timeLimit };
  // No contender gives a trail of its bound, so the gap at that moment is unknown.
  return { ...run, timeLimit, verdict: 'limit', gap: null };
}

/** Adds what a user would get who knew which of SCIP and HiGHS is better, for each model, seed and figure. */
export function withBetterPeer(runs: Run[]): Run[] {
  const better = pairsOf(runs, PLAIN_SCIP, PLAIN_HIGHS).map((pair): Run => {
    const least = (figure: (run: Run) => number | null): Run =>
      (figure(pair[1]) ?? Infinity) < (figure(pair[0]) ?? Infinity) ? pair[1] : pair[0];
    const faster = least((run) => (run.problem === null ? countedSeconds(run) : null));
    return { ...faster, contender: BETTER_PEER, trail: least(primalIntegral).trail, gap: least(({ gap }) => gap).gap };
  });
  return [...runs, ...better];
}

export function summarise(results: SpeedResults, subject: string, named: Groups): Summary {
  const { threads, nodeBytes } = results;
  const runs = withBetterPeer(results.runs);
  const models = namesIn(runs, 'model');
  const contenders = namesIn(runs, 'contender');
  const rivals = contenders.filter((name) => name !== subject);
  const groups = { all: models, ...named };
  const peak = (contender: string, model: string): number => figuresOf(runsOf(runs, contender, [model])).peakBytes;
  return {
    subject,
    groups: mapGroups(groups, (members) => tabulate(contenders, (name) => figuresOf(runsOf(runs, name, members)))),
    comparisons: rivals.map((rival) => compare(runs, subject, rival, groups)),
    standings: rivals.map((rival) => standing(runs, subject, rival)),
    memory: tabulate(
      models,
      (model) => peak(subject, model) / (threads * (peak(PLAIN_SCIP, model) - nodeBytes) + nodeBytes),
    ),
    memoryApart: tabulate(
      models,
      (model) => peak(subject, model) / (peak(PLAIN_SCIP, model) + peak(PLAIN_HIGHS, model)),
    ),
  };
}

/** The runs that two contenders have for the same model and seed, cut at the shorter of their time limits. */
function pairsOf(runs: Run[], first: string, second: string): [Run, Run][] {
  const others = runsOf(runs, second);
  return runsOf(runs, first).flatMap((run): [Run, Run][] => {
    const other = others.find(({ model, seed }) => model === run.model && seed === run.seed);
    if (!other) return [];
    const timeLimit = Math.min(run.timeLimit, other.timeLimit);
    return [[cutAt(run, timeLimit), cutAt(other, timeLimit)]];
  });
}

function standing(runs: Run[], subject: string, rival: string): Standing {
  const pairs = pairsOf(runs, subject, rival);
  const both = (figure: (run: Run) => number | null, total = mean, some = pairs): [number, number] => {
    const known = some.map((pair) => pair.map(figure)).filter((figures) => !figures.includes(null));
    return [total(known.map(([ours]) => ours!)), total(known.map(([, theirs]) => theirs!))];
  };
  const byModel = namesIn(pairs.flat(), 'model').map((model) => {
    const [ours, theirs] = both(
      countedSeconds,
      median,
      pairs.filter(([run]) => run.model === model),
    );
    return { model, speedUp: (theirs + SHIFT_SECONDS) / (ours + SHIFT_SECONDS) };
  });
  return {
    rival,
    solved: both(({ verdict }) => Number(verdict === 'right'), sum),
    integral: both(primalIntegral),
    gap: both(({ gap }) => gap),
    worst: byModel.sort((a, b) => a.speedUp - b.speedUp)[0] ?? null,
  };
}

function compare(runs: Run[], subject: string, rival: string, groups: Groups): Comparison {
  const pairs = pairsOf(runs, subject, rival).map(([ours, theirs]) => ({
    model: ours.model,
    ours: countedSeconds(ours),
    theirs: countedSeconds(theirs),
  }));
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
