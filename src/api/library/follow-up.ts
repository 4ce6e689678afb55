// The questions that follow a search, for the options `duals` and `explain`, and their answers in the user's terms.
import type { Answer, ConflictFound, Duals, Question } from '../../core/messages/inquiry.js';
import type { PreparedModel } from '../../model/input/index.js';
import type { SearchState } from '../../search/coordinator/search-state.js';
import { explanationOf } from './explanation.js';
import type { JobRequest } from './request.js';
import type { Result, SolveOptions, Status } from './types.js';

type Best = SearchState['incumbent'];

/** How far the LP's optimum may lie from the solution's objective value before a warning, relative to its size. */
const SAME_OBJECTIVE = 1e-6;

export function questionAfter({ duals, explain }: SolveOptions, status: Status, best: Best): Question | null {
  if (explain && status === 'infeasible') return { type: 'conflict' };
  if (!duals || best === null || status === 'interrupted' || status.endsWith('unbounded')) return null;
  return { type: 'duals', solution: best.solution };
}

/** A constraint that the user did not name goes by the name that it has in an exported file, such as R3. */
function nameOf(model: PreparedModel, constraint: string): string {
  return model.constraintName(constraint) ?? constraint;
}

function byName(names: (string | undefined)[], numbers: Float64Array): Record<string, number> {
  return Object.fromEntries(
    names.flatMap((name, at) => (name === undefined || !Number.isFinite(numbers[at]) ? [] : [[name, numbers[at]!]])),
  );
}

function withDuals(result: Result, answer: Duals, model: PreparedModel, variables: string[]): Result {
  const constraints = answer.constraints.map((name) => nameOf(model, name));
  const warnings = [...result.warnings];
  if (Math.abs(answer.objective - result.objective!) > SAME_OBJECTIVE * Math.max(1, Math.abs(answer.objective))) {
    warnings.push(
      `the duals belong to a better solution than this one: with the same integer values, ${answer.objective} is possible`,
    );
  }
  return {
    ...result,
    warnings,
    duals: byName(constraints, answer.duals),
    slacks: byName(constraints, answer.slacks),
    reducedCosts: byName(
      variables.map((name) => model.userName(name)),
      answer.reducedCosts,
    ),
  };
}

function withConflict(result: Result, answer: ConflictFound, model: PreparedModel): Result {
  const variableOf = (name: string): string => model.userName(name) ?? name;
  const constraints = answer.constraints.map(({ name, form }) => ({ name: nameOf(model, name), form }));
  const bounds = answer.bounds.map((bound) => ({ ...bound, variable: variableOf(bound.variable) }));
  const { minimal } = answer;
  return {
    ...result,
    warnings: minimal ? result.warnings : [...result.warnings, 'the conflict may hold more than it needs to'],
    conflict: {
      constraints: [...new Set(constraints.map(({ name }) => name))],
      bounds: bounds.map(({ variable, side }) => ({ variable, side })),
      minimal,
    },
    explanation: explanationOf({ constraints, bounds }, variableOf),
  };
}

/** Adds what the options ask for, or a warning that says why there is none. `answer` is null if none came. */
export function withAnswer(result: Result, { options, models }: JobRequest, best: Best, answer: Answer | null): Result {
  const warn = (text: string): Result => ({ ...result, warnings: [...result.warnings, text] });
  const reason = answer?.type === 'none' ? answer.reason : 'the job was stopped first';
  if (answer?.type === 'duals' && best !== null) {
    return withDuals(result, answer, models[best.solution.model]!, best.names);
  }
  if (options.explain && result.status === 'infeasible') {
    result =
      answer?.type === 'conflict' ? withConflict(result, answer, models[0]!) : warn(`no conflict was found: ${reason}`);
  }
  if (!options.duals) return result;
  return warn(`there are no duals: ${result.values === null ? `there is no solution (${result.status})` : reason}`);
}
