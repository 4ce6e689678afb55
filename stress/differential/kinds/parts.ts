/** What the generators are put together from. */
import { addRow, addVariable, emptyModel, type Model, type Term, type Variable } from '../model.js';
import { type Random, times } from '../random.js';

/** A model in the making, and the listed variables that make up its search. */
export interface Base {
  model: Model;
  core: number[];
}

export function base(count: number, variable: () => Partial<Variable>): Base {
  const model = emptyModel();
  return { model, core: times(count, () => addVariable(model, variable())) };
}

export const weigh = (random: Random, variables: number[], least = 1, most = 99): Term[] =>
  variables.map((at) => [at, random.whole(least, most)]);

/** The value of these terms at the centre of the bounds. */
export const middle = ({ variables }: Model, terms: Term[]): number =>
  Math.floor(
    terms.reduce((sum, [at, weight]) => sum + (weight * (variables[at]!.lower + variables[at]!.upper)) / 2, 0),
  );

/** Narrow rows of large weights leave a weak LP bound, and so a real tree. Some such models are infeasible. */
export function addNarrowRows(random: Random, { model, core }: Base, count: number, width: number): void {
  for (const terms of times(count, () => weigh(random, core))) {
    addRow(model, terms, { lower: middle(model, terms), upper: middle(model, terms) + width });
  }
}

export function narrow(random: Random, size = random.whole(11, 14)): Base {
  const made = base(size, () => ({ cost: random.whole(-20, 40) }));
  addNarrowRows(random, made, size < 16 ? 2 : 3, random.whole(4, 12) * (size < 16 ? 1 : 2));
  return made;
}

/** Profits follow the weights, which makes many solutions nearly as good as the best. */
export function knapsack(
  random: Random,
  size = random.whole(13, 17),
  rows = random.whole(3, 6),
  variable = (): Partial<Variable> => ({}),
): Base {
  const { model, core } = base(size, variable);
  for (const terms of times(rows, () => weigh(random, core, 5))) {
    addRow(model, terms, { upper: middle(model, terms) });
    for (const [at, weight] of terms) model.variables[at]!.cost -= weight / rows;
  }
  for (const item of model.variables) item.cost = Math.round(item.cost) - random.whole(0, 20);
  return { model, core };
}

export const anyBase = (random: Random): Base => (random.chance(0.5) ? narrow(random) : knapsack(random));

/** An equation that may be missed, at this price for each unit. */
export function addSoftRow(model: Model, terms: Term[], target: number, cost: number, integer: boolean): void {
  const slacks = [1, -1].map((sign): Term => [
    addVariable(model, { upper: Infinity, cost, integer, role: 'slack' }),
    sign,
  ]);
  addRow(model, [...terms, ...slacks], { lower: target, upper: target });
}

/** Every row can be missed, so solutions come at once and the proof is the work. */
export function softSplit(random: Random, size: number, rows: number): Base {
  const { model, core } = base(size, () => ({ cost: random.whole(0, 3) }));
  for (const terms of times(rows, () => weigh(random, core))) {
    addSoftRow(model, terms, middle(model, terms), 5, random.chance(0.5));
  }
  return { model, core };
}

/** Continuous and not negative, unless `variable` says otherwise. */
export const addDerived = (model: Model, variable: Partial<Variable>): number =>
  addVariable(model, { upper: Infinity, integer: false, role: 'derived', ...variable });

export function scaleCosts(model: Model, factor: number): void {
  for (const variable of model.variables) variable.cost *= factor;
  model.unit *= factor;
}
