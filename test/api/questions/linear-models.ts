import { Model } from '../../../src/entry/index.js';
import { seededRandom } from '../../support/models.js';

export interface Linear {
  sense: 1 | -1;
  columns: { name: string; lower: number; upper: number; cost: number; integer: boolean }[];
  rows: { name: string; weights: number[]; lower: number; upper: number }[];
}

export const dot = (weights: number[], point: number[]) => weights.reduce((sum, w, at) => sum + w * point[at], 0);

export function build({ sense, columns, rows }: Linear) {
  const model = new Model();
  const x = columns.map(({ name, lower, upper, integer }) =>
    model.addVariable(name, { lower, upper, type: integer ? 'integer' : 'continuous' }),
  );
  const terms = (weights: number[]) => weights.flatMap((weight, at) => (weight ? [[weight, x[at]] as const] : []));
  for (const { name, weights, lower, upper } of rows) model.addConstraint(terms(weights), { name, lower, upper });
  model[sense === 1 ? 'minimize' : 'maximize'](terms(columns.map(({ cost }) => cost)), 7);
  return { model, x, terms };
}

/** Feasible and bounded. It has ranges, equalities, rows with one variable, and rows that repeat another's weights. */
export function feasibleModel(seed: number, integerShare = 0): Linear {
  const random = seededRandom(seed);
  const real = (least: number, most: number) => Math.round(100 * (least + random() * (most - least))) / 100;
  const point = Array.from({ length: random.whole(2, 8) }, () => random.whole(-3, 6));
  const columns = point.map((value, at) => ({
    name: `x ${at}`,
    lower: value - random.whole(0, 5),
    upper: value + random.whole(1, 5),
    cost: real(-9, 9),
    integer: random() < integerShare,
  }));
  const rows: Linear['rows'] = [];
  for (let count = random.whole(1, 8); rows.length < count;) {
    const [shape, only, sides] = [random(), random.whole(0, point.length - 1), random()];
    const weights =
      shape < 0.1 && rows.length > 0
        ? rows[0].weights.map((weight) => -2 * weight)
        : point.map((_, at) => (at === only || (shape > 0.3 && random() < 0.6) ? real(-5, 5) || 1 : 0));
    const middle = dot(weights, point);
    const [lower, upper] = sides < 0.15 ? [middle, middle] : [middle - real(0.1, 4), middle + real(0.1, 4)];
    const name = `row[${rows.length}]`;
    rows.push({
      name,
      weights,
      lower: sides > 0.7 ? -Infinity : lower,
      upper: sides > 0.4 && sides <= 0.7 ? Infinity : upper,
    });
  }
  return { sense: random() < 0.5 ? 1 : -1, columns, rows };
}

/** For HiGHS, which names its columns x0, x1, ... and gets a range as two rows. */
export function lpText({ sense, columns, rows }: Linear) {
  const sum = (weights: number[]) => weights.map((w, at) => `${w < 0 ? '-' : '+'} ${Math.abs(w)} x${at}`).join(' ');
  return [
    sense === 1 ? 'Minimize' : 'Maximize',
    ` obj: ${sum(columns.map(({ cost }) => cost))}`,
    'Subject To',
    ...rows.flatMap(({ weights, lower, upper }, at) => [
      ...(lower > -Infinity ? [` lower${at}: ${sum(weights)} >= ${lower}`] : []),
      ...(upper < Infinity ? [` upper${at}: ${sum(weights)} <= ${upper}`] : []),
    ]),
    'Bounds',
    ...columns.map(({ lower, upper }, at) => ` ${lower} <= x${at} <= ${upper}`.replaceAll('Infinity', 'inf')),
    'General',
    ...columns.flatMap(({ integer }, at) => (integer ? [` x${at}`] : [])),
    'End\n',
  ].join('\n');
}
