import type { Model } from '../model.js';
import { type Random, randomFor } from '../random.js';
import { binaryProducts, indicator, quadratic, semiContinuous, sos, sosOverlapping } from './beyond-linear.js';
import { bigM, fractionalCosts, offset, penalty, tinyCosts } from './numbers.js';
import {
  capped,
  facilities,
  freeVariables,
  generalIntegers,
  logic,
  longKnapsack,
  longSplit,
  ray,
  symmetry,
  tree,
} from './structures.js';

export interface Kind {
  name: string;
  /** How often it is drawn. */
  weight: number;
  linear: boolean;
  generate(random: Random): Model;
}

export const KINDS: Kind[] = [
  { name: 'penalty', weight: 16, linear: true, generate: penalty },
  { name: 'offset', weight: 8, linear: true, generate: offset },
  { name: 'tiny-costs', weight: 5, linear: true, generate: tinyCosts },
  { name: 'fractional-costs', weight: 6, linear: true, generate: fractionalCosts },
  { name: 'big-m', weight: 6, linear: true, generate: bigM },
  { name: 'tree', weight: 4, linear: true, generate: tree },
  { name: 'general-integers', weight: 4, linear: true, generate: generalIntegers },
  { name: 'free', weight: 4, linear: true, generate: freeVariables },
  { name: 'symmetry', weight: 4, linear: true, generate: symmetry },
  { name: 'logic', weight: 4, linear: true, generate: logic },
  { name: 'capped', weight: 4, linear: true, generate: capped },
  { name: 'ray', weight: 4, linear: true, generate: ray },
  { name: 'facilities', weight: 2, linear: true, generate: facilities },
  { name: 'long-split', weight: 1, linear: true, generate: longSplit },
  { name: 'long-knapsack', weight: 0.5, linear: true, generate: longKnapsack },
  { name: 'semi-continuous', weight: 4, linear: false, generate: semiContinuous },
  { name: 'sos', weight: 5, linear: false, generate: sos },
  { name: 'sos-overlapping', weight: 2, linear: false, generate: sosOverlapping },
  { name: 'indicator', weight: 7, linear: false, generate: indicator },
  { name: 'quadratic', weight: 6, linear: false, generate: quadratic },
  { name: 'binary-products', weight: 3, linear: false, generate: binaryProducts },
];

/** Half of all models maximise, and most have a constant. */
export function generate(kind: Kind, seed: number): Model {
  const random = randomFor(kind.name, seed);
  const model = kind.generate(random);
  return {
    ...model,
    sense: random.pick([1, -1]),
    offset: model.offset || random.pick([0, 0, -1000, 17.25, 7000003.5]),
  };
}
