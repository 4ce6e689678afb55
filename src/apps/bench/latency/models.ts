import { createHash } from 'node:crypto';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { ModelSource } from '../../../model/input/index.js';
import { MODEL_FORMATS } from '../../../core/messages/work.js';
import { Model, type Term, type Variable } from '../../../model/builder/index.js';
import { InputError, messageOf } from '../../../core/errors.js';
import { flowModel } from '../../tsp/flow-model.js';
import { randomInstance } from '../../tsp/instance.js';
import { sum } from '../statistics.js';

/** The model of each round. */
export type ModelSupply = (round: number) => ModelSource;

/** A whole number from `least` to `most`. */
type Draw = (least: number, most: number) => number;

const MODEL_FILE = new RegExp(`\\.(${MODEL_FORMATS.join('|')})(\\.gz)?$`, 'i');

/** The models of a folder, in turn. */
export async function modelsOf(folder: string): Promise<ModelSupply> {
  const files = await readdir(folder).catch((error: unknown) => {
    throw new InputError(`cannot read ${folder}: ${messageOf(error)}`);
  });
  const models = files.filter((file) => MODEL_FILE.test(file)).sort();
  if (models.length === 0) throw new InputError(`${folder} has no models`);
  return (round) => join(folder, models[round % models.length]!);
}

const FAMILIES: ((draw: Draw, size: number) => Model)[] = [
  knapsack,
  setCover,
  facilityLocation,
  marketSplit,
  (draw, size) => flowModel(randomInstance(2 * size + 4, draw(0, 1e9))),
];

/** Five families in turn. A solve finds about ten records whatever its size, so many small ones give the most. */
export function generatedModel(round: number, size: number): Model {
  const bits = createHash('shake128', { outputLength: 1 << 16 })
    .update(String(round))
    .digest();
  let used = 0;
  const draw: Draw = (least, most) => least + (bits.readUInt32LE(4 * used++) % (most - least + 1));
  return FAMILIES[round % FAMILIES.length]!(draw, size);
}

function weighted(variables: Variable[], weight: (index: number) => number): Term[] {
  return variables.map((variable, index) => [weight(index), variable]);
}

/** Profits follow the weights, which is what makes a knapsack of several dimensions hard. */
function knapsack(draw: Draw, size: number): Model {
  const model = new Model();
  const items = model.addVariables('item', 6 * size, { type: 'binary' });
  const dimensions = Array.from({ length: 5 }, () => items.map(() => draw(1, 1000)));
  for (const weights of dimensions) {
    model.addConstraint(
      weighted(items, (item) => weights[item]!),
      { upper: Math.floor(sum(weights) / 4) },
    );
  }
  model.maximize(weighted(items, (item) => sum(dimensions.map((weights) => weights[item]!)) + draw(0, 2500)));
  return model;
}

function setCover(draw: Draw, size: number): Model {
  const model = new Model();
  const sets = model.addVariables('set', 20 * size, { type: 'binary' });
  for (let element = 0; element < 30 * size; element++) {
    model.addConstraint(new Set(Array.from({ length: 8 }, () => sets[draw(0, sets.length - 1)]!)), { lower: 1 });
  }
  model.minimize(weighted(sets, () => draw(50, 100)));
  return model;
}

/** Each customer is served by one facility, whose capacity is limited. */
function facilityLocation(draw: Draw, size: number): Model {
  const model = new Model();
  const demands = Array.from({ length: 4 * size }, () => draw(5, 35));
  const opened = model.addVariables('open', size + 2, { type: 'binary' });
  const serves = opened.map((_, site) => model.addVariables(`serve${site}`, demands.length, { type: 'binary' }));
  for (const customer of demands.keys()) {
    model.addConstraint(
      serves.map((site) => site[customer]!),
      { equals: 1 },
    );
  }
  for (const [site, open] of opened.entries()) {
    const load = weighted(serves[site]!, (customer) => demands[customer]!);
    model.addConstraint([...load, [-draw(100, 180), open]], { upper: 0 });
  }
  model.minimize([...weighted(opened, () => draw(600, 1100)), ...weighted(serves.flat(), () => draw(10, 200))]);
  return model;
}

/** Shares out goods as evenly as possible, in several measures at once. The bound stays at 0 while records fall. */
function marketSplit(draw: Draw, size: number): Model {
  const model = new Model();
  const goods = model.addVariables('good', 4 * size, { type: 'binary' });
  const over = model.addVariables('over', 3);
  const under = model.addVariables('under', 3);
  for (const measure of over.keys()) {
    const weights = goods.map(() => draw(1, 10_000));
    const share = weighted(goods, (good) => weights[good]!);
    model.addConstraint([...share, [-1, over[measure]!], under[measure]!], { equals: Math.floor(sum(weights) / 2) });
  }
  model.minimize([...over, ...under]);
  return model;
}
