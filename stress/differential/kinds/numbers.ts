/** Linear models whose numbers are hard. */
import { activity, addRow, addVariable, type Model } from '../model.js';
import { type Random, times } from '../random.js';
import { addDerived, addSoftRow, anyBase, base, middle, narrow, scaleCosts, weigh } from './parts.js';

/** Once the cheap variables are fixed, the penalty is a common factor of all the costs that are left. */
export function penalty(random: Random): Model {
  const { model, core } = base(random.pick([5, 6, 7, 7, 8, 9]), () => ({ upper: 3 }));
  const price = 10 ** random.whole(3, 9);
  const integer = random.chance(0.75);
  const planted = random.chance(0.7) ? core.map(() => random.whole(0, 3)) : null;
  for (const terms of times(core.length < 8 ? random.whole(1, 2) : 2, () => weigh(random, core))) {
    addSoftRow(model, terms, planted ? activity({ terms }, planted) : middle(model, terms), price, integer);
  }
  for (const cost of times(random.whole(1, 3), (at) => (at === 0 ? 1 : random.whole(1, 6)))) {
    const cheap = addDerived(model, { upper: 1, integer: true, cost });
    addRow(model, [...weigh(random, random.some(core, 2), 1, 1), [cheap, -3]], { upper: random.whole(3, 5) });
  }
  return model;
}

/** The constant is in the objective itself, or is the cost of a variable that has to be 1. */
export function offset(random: Random): Model {
  const { model } = anyBase(random);
  const constant = random.pick([1, -1]) * 10 ** random.pick([6, 9, 11, 12, 13, 14, 14]);
  if (Math.abs(constant) > 1e9 || random.chance(0.5)) model.offset = constant;
  else addRow(model, [[addDerived(model, { upper: 1, integer: true, cost: constant }), 1]], { lower: 1 });
  return model;
}

/** Any of the other hard numbers may come in a small unit too. */
export function tinyCosts(random: Random): Model {
  const model = random.chance(0.6) ? anyBase(random).model : random.pick([penalty, bigM])(random);
  scaleCosts(model, 10 ** -random.whole(3, 7));
  return model;
}

/** Costs with a common factor that is not whole, or with a large one that a single cost breaks. */
export function fractionalCosts(random: Random): Model {
  const { model, core } = anyBase(random);
  scaleCosts(model, random.pick([1 / 3, 0.1, 0.25, 1 / 7, 2.5, 1000.1, 1e6]));
  if (random.chance(0.5)) {
    model.unit = Math.min(model.unit, 1) / random.pick([2, 10, 1000]);
    for (const at of random.some(core, random.whole(1, 5)))
      model.variables[at]!.cost += model.unit * random.whole(1, 9);
  }
  return model;
}

/** Fixed charges for a quantity, and rows that a binary switches off. */
export function bigM(random: Random): Model {
  const { model, core } = narrow(random, random.whole(10, 13));
  const large = 10 ** random.whole(3, 8);
  for (const terms of times(random.whole(2, 4), () => weigh(random, random.some(core, 5), 1, 20))) {
    const open = addVariable(model, { cost: random.whole(5, 60) });
    if (random.chance(0.4)) {
      addRow(model, [...terms, [open, -large]], { upper: middle(model, terms) });
      continue;
    }
    const amount = addDerived(model, { cost: random.whole(1, 3) });
    addRow(model, [...terms, [amount, -1]], { upper: middle(model, terms) });
    addRow(
      model,
      [
        [amount, 1],
        [open, -large],
      ],
      { upper: 0 },
    );
  }
  return model;
}
