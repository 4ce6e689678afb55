/** Linear models with a structure that solvers treat specially. */
import { type IntegerModel, symmetricBins, symmetricRing } from '../../../test/support/models.js';
import { enumerate } from '../enumerate.js';
import { addRow, addVariable, emptyModel, type Model, type Term, toNumber } from '../model.js';
import { type Random, times } from '../random.js';
import { addDerived, addNarrowRows, anyBase, base, knapsack, middle, narrow, softSplit, weigh } from './parts.js';

export const tree = (random: Random): Model => narrow(random, random.whole(16, 18)).model;

export function generalIntegers(random: Random): Model {
  const made = base(random.whole(6, 8), () => {
    const lower = random.whole(-4, 1);
    return { lower, upper: lower + random.whole(2, 6), cost: random.whole(-20, 40) };
  });
  addNarrowRows(random, made, 2, random.whole(0, 5));
  return made.model;
}

/** A free variable is defined by an equation, or is the largest of several sums. */
export function freeVariables(random: Random): Model {
  const { model, core } = narrow(random);
  for (const integer of times(random.whole(1, 3), () => random.chance(0.3))) {
    const free = addDerived(model, { lower: -Infinity, integer, cost: random.whole(1, 4) });
    const count = random.whole(1, 3);
    for (const terms of times(count, () => weigh(random, random.some(core, 6), -20, 20))) {
      const side = random.whole(-30, 30);
      addRow(model, [...terms, [free, -random.pick([1, 2, 4])]], {
        lower: count === 1 ? side : -Infinity,
        upper: side,
      });
    }
  }
  model.unit = 0.25;
  return model;
}

/** `widen` lowers each row's lower side, without which most of these small models are infeasible. */
function fromIntegerModel({ sense, costs, upper, rows }: IntegerModel, widen: number): Model {
  const model = emptyModel();
  costs.forEach((cost, at) => addVariable(model, { cost: sense * cost, upper: upper[at]! }));
  for (const { weights, least, most } of rows) {
    const terms = weights.map((weight, at): Term => [at, weight]).filter(([, weight]) => weight !== 0);
    addRow(model, terms, { lower: least - widen, upper: most });
  }
  return model;
}

export function symmetry(random: Random): Model {
  const seed = random.whole(0, 1e6);
  return fromIntegerModel(
    random.pick([
      () => symmetricBins(seed, 8),
      () => symmetricBins(seed, 7, 3, 2),
      () => symmetricRing(seed, 4, 4),
      () => symmetricRing(seed, 3, 5),
    ])(),
    random.whole(2, 15),
  );
}

/** Parities and products of binaries, written as the rows in which SCIP recognises them. */
export function logic(random: Random): Model {
  const { model, core } = knapsack(random, random.whole(11, 14), 2);
  for (const terms of times(random.whole(1, 4), () => weigh(random, random.some(core, random.whole(3, 6)), 1, 1))) {
    const odd = random.whole(0, 1);
    const pairs = addDerived(model, { upper: Math.floor(terms.length / 2), integer: true });
    addRow(model, [...terms, [pairs, -2]], { lower: odd, upper: odd });
  }
  for (const factors of times(random.whole(2, 6), () => random.some(core, random.whole(2, 3)))) {
    const all = addDerived(model, { upper: 1, integer: true, cost: random.whole(-40, 40) });
    for (const factor of factors)
      addRow(
        model,
        [
          [all, 1],
          [factor, -1],
        ],
        { upper: 0 },
      );
    addRow(model, [...weigh(random, factors, 1, 1), [all, -1]], { upper: factors.length - 1 });
  }
  return model;
}

/** A row caps the objective at its optimum, or one unit beyond, which leaves nothing. */
export function capped(random: Random): Model {
  const { model, core } = anyBase(random);
  const truth = enumerate(model);
  if (truth.status !== 'optimal') return model;
  const costs = core.map((at): Term => [at, model.variables[at]!.cost]);
  addRow(model, costs, { upper: toNumber(truth.optimum) - Number(random.chance(0.7)) });
  return model;
}

/** The LP is unbounded. The model is too, unless its narrow rows leave no whole point. */
export function ray(random: Random): Model {
  const made = base(random.whole(10, 14), () => ({ cost: random.whole(-20, 40) }));
  addNarrowRows(random, made, 2, random.whole(0, 4));
  const { model, core } = made;
  const endless = addDerived(model, { cost: -random.whole(1, 3), integer: random.chance(0.5) });
  const terms = weigh(random, random.some(core, 4));
  addRow(model, [...terms, [endless, 1]], { lower: middle(model, terms) });
  return model;
}

/** Facility location with capacities, where a customer's demand may be divided. */
export function facilities(random: Random): Model {
  const { model, core } = base(random.whole(5, 8), () => ({ cost: random.whole(2000, 9000) }));
  const demands = times(random.whole(8, 14), () => random.whole(5, 35));
  const flows = demands.map(() =>
    core.map(() => addVariable(model, { upper: Infinity, integer: false, role: 'open', cost: random.whole(10, 200) })),
  );
  demands.forEach((demand, at) => addRow(model, weigh(random, flows[at]!, 1, 1), { lower: demand }));
  for (const site of core) {
    const sent = flows.map((flow): Term => [flow[site]!, 1]);
    addRow(model, [...sent, [site, -random.whole(50, 120)]], { upper: 0 });
  }
  return model;
}

export const longSplit = (random: Random): Model => softSplit(random, random.whole(16, 18), 3).model;

export const longKnapsack = (random: Random): Model =>
  knapsack(random, random.whole(28, 32), 5, () => ({ role: 'open' })).model;
