/** Models of our own, with optima that are known without SCIP. */

export function seededRandom(seed: number) {
  let state = (seed * 2654435761 + 1) >>> 0;
  const next = () => {
    state = (state + 0x9e3779b9) >>> 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32;
  };
  return Object.assign(next, {
    whole: (least: number, most: number) => least + Math.floor(next() * (most - least + 1)),
  });
}

export const lp = (text: string) => ({ text, format: 'lp' as const });

/** Its optimum is 23, at chairs = 3 and tables = 2. */
export const tinyModel = lp(`Maximize
 profit: 3 chairs + 7 tables
Subject To
 wood: 2 chairs + 5 tables <= 16
 hours: chairs + tables <= 5
General
 chairs tables
End
`);

/** Integer variables x0, x1, ... from 0 to `upper`. */
export interface IntegerModel {
  sense: 1 | -1;
  offset: number;
  costs: number[];
  upper: number[];
  rows: { weights: number[]; least: number; most: number }[];
}

const sum = (weights: number[]) =>
  weights.map((weight, at) => `${weight < 0 ? '-' : '+'} ${Math.abs(weight)} x${at}`).join('\n  ');

export function toLp({ sense, offset, costs, upper, rows }: IntegerModel) {
  const sides = rows.flatMap(({ weights, least, most }) => [
    ...(least > -Infinity ? [`${sum(weights)} >= ${least}`] : []),
    ...(most < Infinity ? [`${sum(weights)} <= ${most}`] : []),
  ]);
  return lp(
    [
      sense === 1 ? 'Minimize' : 'Maximize',
      ` cost: ${sum(costs)} ${offset < 0 ? '-' : '+'} ${Math.abs(offset)}`,
      'Subject To',
      ...sides.map((side, at) => ` r${at}: ${side}`),
      'Bounds',
      ...upper.map((most, at) => ` 0 <= x${at} <= ${most}`),
      'General',
      ...upper.map((_, at) => ` x${at}`),
      'End\n',
    ].join('\n'),
  );
}

/** The objective value of a solution, or null for an infeasible one. */
export function evaluate(model: IntegerModel, values: Record<string, number>) {
  const point = model.costs.map((_, at) => values[`x${at}`]);
  const dot = (weights: number[]) => weights.reduce((total, weight, at) => total + weight * point[at], 0);
  const inBounds = point.every((value, at) => Number.isInteger(value) && value >= 0 && value <= model.upper[at]);
  const inRows = model.rows.every(({ weights, least, most }) => dot(weights) >= least && dot(weights) <= most);
  return inBounds && inRows ? dot(model.costs) + model.offset : null;
}

/** Tries every point, leaving out only those that a row can no longer reach. Null for an infeasible model. */
export function bruteForce({ sense, offset, costs, upper, rows }: IntegerModel) {
  const reach = (pick: (a: number, b: number) => number) =>
    rows.map(({ weights }) =>
      weights.reduceRight((sums, weight, at) => [sums[0] + pick(0, weight * upper[at]), ...sums], [0]),
    );
  const [lowest, highest] = [reach(Math.min), reach(Math.max)];
  const activity = rows.map(() => 0);
  const visit = (at: number): number => {
    for (let row = 0; row < rows.length; row++) {
      if (activity[row] + lowest[row][at] > rows[row].most || activity[row] + highest[row][at] < rows[row].least)
        return Infinity;
    }
    if (at === costs.length) return 0;
    let best = Infinity;
    for (let value = 0; value <= upper[at]; value++) {
      best = Math.min(best, sense * costs[at] * value + visit(at + 1));
      for (let row = 0; row < rows.length; row++) activity[row] += rows[row].weights[at];
    }
    for (let row = 0; row < rows.length; row++) activity[row] -= rows[row].weights[at] * (upper[at] + 1);
    return best;
  };
  const best = visit(0);
  return best === Infinity ? null : sense * best + offset + 0;
}

/** Narrow rows of large weights, which leave a weak LP bound and so a real tree. Some are infeasible. */
export function marketSplit(seed: number, variables = 20, rowCount = 3, width = 6): IntegerModel {
  const random = seededRandom(seed);
  const upper = Array.from({ length: variables }, () => (random() < 0.1 ? 2 : 1));
  const rows = Array.from({ length: rowCount }, () => {
    const weights = upper.map(() => random.whole(1, 99));
    const least = Math.floor(weights.reduce((total, weight) => total + weight) / 2);
    return { weights, least, most: least + width };
  });
  const scale = random() < 0.5 ? 1 : 0.25;
  return {
    sense: random() < 0.5 ? 1 : -1,
    offset: random.whole(-50, 50),
    costs: upper.map(() => scale * random.whole(-20, 40)),
    upper,
    rows,
  };
}

/**
 * Items go into identical bins, whose order does not matter. With one copy of each, SCIP handles that by a packing
 * orbitope, and with more by a full one.
 */
export function symmetricBins(seed: number, items = 10, bins = 3, copies = 1): IntegerModel {
  const random = seededRandom(seed);
  const sizes = Array.from({ length: items }, () => random.whole(20, 70));
  const values = sizes.map((size) => size + random.whole(0, 9));
  const room = Math.floor((copies * sizes.reduce((total, size) => total + size)) / (bins + 0.6));
  const each = (weight: (item: number, bin: number) => number) =>
    Array.from({ length: items * bins }, (_, at) => weight(Math.floor(at / bins), at % bins));
  const sense = random() < 0.5 ? 1 : -1;
  const stock = sizes.map((_, item) => ({
    weights: each((other) => Number(other === item)),
    least: -Infinity,
    most: copies,
  }));
  const fits = Array.from({ length: bins }, (_, bin) => ({
    weights: each((item, other) => (other === bin ? sizes[item] : 0)),
    least: room - 3,
    most: room,
  }));
  return {
    sense,
    offset: random.whole(-9, 9),
    costs: each((item) => -sense * values[item]),
    upper: each(() => 1),
    rows: [...stock, ...fits],
  };
}

/** Sites on a ring, each with binaries and one general integer. Turning the ring is a symmetry that no orbitope covers. */
export function symmetricRing(seed: number, sites = 4, layers = 5): IntegerModel {
  const random = seededRandom(seed);
  const each = (value: (layer: number, site: number) => number) =>
    Array.from({ length: layers * sites }, (_, at) => value(Math.floor(at / sites), at % sites));
  const upper = each((layer) => (layer === layers - 1 ? 2 : 1));
  const weights = each(() => random.whole(1, 99));
  const costs = Array.from({ length: layers }, () => random.whole(-20, 40));
  const least = Math.floor(weights.reduce((total, weight) => total + weight) / 2);
  const rows = Array.from({ length: sites }, (_, turn) => ({
    weights: each((layer, site) => weights[layer * sites + ((site + turn) % sites)]),
    least,
    most: least + 12,
  }));
  return { sense: random() < 0.5 ? 1 : -1, offset: 0, costs: each((layer) => costs[layer]), upper, rows };
}

/** Solutions come at once and a proof takes days: market split with slacks, whose sum is minimised. */
export function endlessModel(seed = 1) {
  const { rows, upper } = marketSplit(seed, 60, 7);
  const slacks = rows.map((_, row) => `over${row} + under${row}`).join(' + ');
  const equations = rows.map(
    ({ weights, least }, row) => ` r${row}: ${sum(weights)} - over${row} + under${row} = ${least}`,
  );
  const binaries = upper.map((_, at) => ` x${at}`);
  return lp(['Minimize', ` miss: ${slacks}`, 'Subject To', ...equations, 'Binary', ...binaries, 'End\n'].join('\n'));
}

/** Mixed-integer and nonlinear. Its optimum is 8.5, at n = 2. */
export const nonlinearModel = lp(`Minimize
 cost: 2.75 n + x + y
Subject To
 area: [ x * y ] + 0.75 n >= 3.75
 some: n >= 1.5
Bounds
 0.1 <= x <= 10
 0.1 <= y <= 10
 n <= 5
General
 n
End
`);
