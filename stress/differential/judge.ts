/** What counts as wrong. docs/differential-run.md gives the rules in words. */
import type { Result } from '../../src/api/library/types.js';
import type { Truth } from './enumerate.js';
import { toPoint, violation } from './feasibility.js';
import { type Exact, type Model, objectiveOf, toExact, toNumber } from './model.js';
import type { Plan } from './plan.js';

export type FailureType =
  | 'status'
  | 'optimum'
  | 'bound'
  | 'solution'
  | 'value'
  | 'tolerance'
  | 'start'
  | 'gap'
  | 'worker'
  | 'error'
  | 'crash'
  | 'slow';

export interface Failure {
  type: FailureType;
  text: string;
}

/** All that one call of `solve` showed. Values are in the model's own sense. */
export interface Observation {
  role: 'job' | 'resumed' | 'rival';
  result?: Pick<Result, 'status' | 'objective' | 'bound' | 'values' | 'warnings'>;
  error?: string;
  incumbents: { objective: number; values: Record<string, number> }[];
  bounds: number[];
  /** What the run did to it. */
  aborted: boolean;
  killed: boolean;
  sharedTree: boolean;
  movedNodes: boolean;
}

export interface Question {
  model: Model;
  truth: Truth;
  options: Plan['options'];
}

/** A few steps between the doubles of this size. */
const rounding = (size: number): number => 2 ** -51 * Math.abs(size);

/** By how much a value may miss the optimum. A large constant or penalty never lets a unit pass. */
export function allowance(model: Model, { optimum, exact }: { optimum: Exact; exact: boolean }): number {
  const relative = 1e-6 * Math.max(1, Math.abs(toNumber(optimum - toExact(model.offset))));
  const noise = 1e-12 * Math.max(...model.variables.map(({ cost }) => Math.abs(cost)));
  return rounding(toNumber(optimum)) + (exact ? Math.min(model.unit / 4, relative + noise) : 2 * relative);
}

/** How much worse than the optimum a value in the model's own sense is, beyond the allowance. */
export function excess({ model, truth }: Omit<Question, 'options'>, value: number): number {
  if (truth.status !== 'optimal') return truth.status === 'unbounded' ? Infinity : -Infinity;
  return toNumber(toExact(model.sense * value) - truth.optimum) - allowance(model, truth);
}

export const describeTruth = ({ model, truth }: Omit<Question, 'options'>): string =>
  truth.status === 'optimal'
    ? `the optimum is ${model.sense * toNumber(truth.optimum)}`
    : `the model is ${truth.status}`;

function* checkSolution(model: Model, objective: number, values: Record<string, number>): Generator<Failure> {
  const point = toPoint(model, values);
  const broken = violation(model, point);
  if (broken !== null) return yield { type: 'solution', text: `in a solution of ${objective}, ${broken}` };
  const worth = toNumber(objectiveOf(model, point));
  const size = model.variables.reduce((sum, { cost }, at) => sum + Math.abs(cost * point[at]!), 0);
  const allowed = rounding(size + Math.abs(model.offset)) + Math.min(model.unit / 4, 1e-9 * Math.max(1, size));
  if (!(Math.abs(model.sense * objective - worth) <= allowed)) {
    yield { type: 'value', text: `${objective} is reported for values worth ${model.sense * worth}` };
  }
}

function* checkStatus(question: Question, { aborted }: Observation, result: Outcome): Generator<Failure> {
  const { model, truth, options } = question;
  const { status, objective, bound, values } = result;
  const { cutoff, gap = 0 } = options;
  const wrong = (type: FailureType): Failure => ({
    type,
    text: `${status} ${objective ?? ''}${cutoff === undefined ? '' : ` under the cutoff ${cutoff}`}, but ${describeTruth(question)}`,
  });
  if (status === 'optimal') {
    // A solution that passes its check within the tolerance is allowed, also where no exact one exists.
    if (objective === null || values === null || truth.status === 'unbounded') yield wrong('status');
    else if (cutoff !== undefined && model.sense * (objective - cutoff) >= 0) yield wrong('status');
    else if (excess(question, objective) > 0) yield wrong('optimum');
  } else if (status === 'cutoff') {
    if (cutoff === undefined || excess(question, cutoff) > 0) yield wrong('status');
  } else if (status === 'infeasible' || status === 'unbounded') {
    if (truth.status !== status) yield wrong('status');
  } else if (status === 'infeasible-or-unbounded') {
    if (truth.status === 'optimal') yield wrong('status');
  } else if (status === 'gap-limit') {
    const smaller = Math.min(Math.abs(objective ?? NaN), Math.abs(bound ?? NaN));
    if (!(Math.abs(objective! - bound!) <= gap * smaller * (1 + 1e-9))) {
      yield { type: 'gap', text: `${objective} and the bound ${bound} are not within the gap ${gap}` };
    }
  } else if (status === 'time-limit') {
    yield { type: 'slow', text: `no answer in ${options.timeLimit} s` };
  } else if (!(status === 'interrupted' ? aborted : 'nodeLimit' in options)) {
    yield wrong('status');
  }
}

type Outcome = NonNullable<Observation['result']>;

function* checkStart({ model, options }: Question, { aborted }: Observation, result: Outcome): Generator<Failure> {
  if (options.start === undefined || aborted || result.status.includes('unbounded')) return;
  const point = toPoint(model, options.start);
  const broken = violation(model, point);
  const warning = result.warnings.find((text) => /\bstart\b.*(feasible|violat|break)/i.test(text));
  if (broken !== null) {
    if (warning === undefined) yield { type: 'start', text: `no warning of a start in which ${broken}` };
    return;
  }
  if (warning !== undefined) yield { type: 'start', text: `a feasible start gave "${warning}"` };
  const worth = toNumber(objectiveOf(model, point));
  const toBeat = result.objective ?? options.cutoff;
  if (toBeat === undefined || model.sense * toBeat > worth + model.unit / 4) {
    yield { type: 'start', text: `the start is worth ${model.sense * worth}, and the result ${result.objective}` };
  }
}

/** Once the exact optimum has been reported, whatever is better lives on the feasibility tolerance alone. */
function* checkClean({ model, truth }: Question, { incumbents }: Observation, result: Outcome): Generator<Failure> {
  if (truth.status !== 'optimal' || !truth.exact || result.values === null) return;
  const gain = (values: Record<string, number>): number =>
    toNumber(truth.optimum - objectiveOf(model, toPoint(model, values)));
  const noise = model.variables.reduce((sum, { cost, integer }) => sum + (integer ? 0 : 1e-11 * Math.abs(cost)), 1e-9);
  if (gain(result.values) > noise && incumbents.some(({ values }) => gain(values) === 0)) {
    yield { type: 'tolerance', text: `${result.objective} replaced a solution that is exactly optimal` };
  }
}

function* check(question: Question, seen: Observation): Generator<Failure> {
  const { result, error, incumbents, bounds } = seen;
  if (result === undefined) yield { type: 'error', text: error ?? 'no result' };
  else yield* checkStatus(question, seen, result);

  const last = result?.values ? [{ objective: result.objective ?? NaN, values: result.values }] : [];
  const faults = [...last, ...incumbents].flatMap((one) => [
    ...checkSolution(question.model, one.objective, one.values),
  ]);
  yield* faults;

  const passing = [...bounds, result?.bound ?? null].find((bound) => bound !== null && excess(question, bound) > 0);
  if (passing !== undefined) yield { type: 'bound', text: `a bound was ${passing}, but ${describeTruth(question)}` };
  if (result === undefined) return;

  if (seen.role === 'job') yield* checkStart(question, seen, result);
  if (faults.length === 0) yield* checkClean(question, seen, result);
  const loss = result.warnings.find((text) => /\b(lost|failed|crashed)\b/.test(text));
  if (loss !== undefined && !seen.killed) yield { type: 'worker', text: loss };
}

/** The first failure of each type, the gravest first. */
export function judge(question: Question, seen: Observation): Failure[] {
  return [...check(question, seen)].filter(({ type }, at, all) => all.findIndex((one) => one.type === type) === at);
}
