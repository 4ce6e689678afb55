/** Models that only SCIP takes. */
import { addRow, addVariable, type Model, type Product } from '../model.js';
import { type Random, times } from '../random.js';
import { addDerived, base, knapsack, middle, narrow, softSplit, weigh } from './parts.js';

export function semiContinuous(random: Random): Model {
  const { model, core } = narrow(random);
  for (const terms of times(random.whole(2, 4), () => weigh(random, random.some(core, 5), 1, 20))) {
    const lower = random.whole(3, 20);
    const cost = random.pick([-2, -1, 1, 2, 3]);
    const batch = addDerived(model, { semi: true, lower, upper: lower + random.whole(0, 30), cost });
    addRow(model, [...terms, [batch, -1]], cost > 0 ? { upper: middle(model, terms) } : { lower: 0 });
  }
  return model;
}

function addSets(random: Random, model: Model, among: number[], count: number, types: (1 | 2)[]): void {
  model.sets.push(
    ...times(count, () => ({ type: random.pick(types), members: random.some(among, random.whole(3, 5)) })),
  );
}

/** The continuous variables share one row of weights 1 with a whole side, so some optimum has them whole. */
export function sos(random: Random): Model {
  const { model, core } = knapsack(random, random.whole(6, 7), 2, () => ({ lower: -random.whole(0, 1), upper: 2 }));
  const amounts = times(3, () => addVariable(model, { upper: 2, integer: false, cost: -random.whole(10, 70) }));
  addRow(model, weigh(random, [...amounts, random.pick(core)], 1, 1), { upper: random.whole(2, 5) });
  addSets(random, model, [...core, ...amounts], random.whole(2, 5), [1, 1, 2]);
  return model;
}

/** Many sets that overlap, on continuous variables of which some may be negative. */
export function sosOverlapping(random: Random): Model {
  const { model, core } = knapsack(random, random.whole(18, 29), 4, () => ({
    lower: -Number(random.chance(0.3)),
    upper: random.whole(1, 3),
    integer: random.chance(0.1),
    role: 'open',
  }));
  for (const row of model.rows) row.upper = Math.floor(row.upper / 2);
  addSets(random, model, core, random.whole(8, 15), [1]);
  return model;
}

/** Indicators limit what earns money. Where only one value of the binary does, the model may be unbounded. */
export function indicator(random: Random): Model {
  const { model, core } = random.chance(0.5) ? softSplit(random, random.whole(8, 12), 2) : narrow(random);
  const leaky = random.chance(0.35);
  for (const [at, switched] of random.some(core, random.whole(2, 3)).entries()) {
    const earning = addDerived(model, { cost: -random.whole(1, 3) });
    for (const value of leaky && at === 0 ? [random.whole(0, 1)] : [0, 1]) {
      addRow(model, [[earning, 1]], { upper: random.whole(4, 12), when: [switched, value] });
    }
  }
  for (const [switched, ...others] of times(random.whole(0, 3), () => random.some(core, 6))) {
    const terms = weigh(random, others, 1, 20);
    addRow(model, terms, { upper: middle(model, terms), when: [switched!, random.whole(0, 1)] });
  }
  return model;
}

const someProducts = (random: Random, among: number[], count: number): Product[] =>
  times(count, () => [...(random.some(among, 2) as [number, number]), random.pick([-1, 1]) * random.whole(1, 15)]);

/** Convex or not, on general integers, with one continuous variable or a quadratic row now and then. */
export function quadratic(random: Random): Model {
  const { model, core } = base(random.whole(3, 4), () => ({
    lower: -random.pick([0, 4]),
    upper: 4,
    cost: random.whole(-25, 25),
  }));
  const terms = weigh(random, core, 1, 9);
  addRow(model, terms, { lower: middle(model, terms) + random.whole(0, 8) });
  model.products = someProducts(random, core, random.whole(1, 5));
  if (random.chance(0.7)) model.products.push(...core.map((at): Product => [at, at, random.whole(8, 32)]));
  if (random.chance(0.5)) {
    const smooth = addDerived(model, { lower: -4, upper: 4, cost: random.whole(-25, 25) });
    model.products.push([smooth, smooth, random.pick([8, 16, 32])], [random.pick(core), smooth, random.whole(1, 30)]);
  }
  if (random.chance(0.3)) {
    addRow(model, weigh(random, core, 1, 9), { products: someProducts(random, core, 2), upper: random.whole(10, 60) });
  }
  return model;
}

export function binaryProducts(random: Random): Model {
  const { model, core } = knapsack(random, random.whole(8, 12), 2);
  model.products = someProducts(random, core, random.whole(5, 20));
  return model;
}
