/** The differential run is worth only as much as its truth and its checks. */
import { expect, test } from 'vitest';
import { enumerate } from '../../stress/differential/enumerate.js';
import { violation } from '../../stress/differential/feasibility.js';
import { judge } from '../../stress/differential/judge.js';
import { generate, KINDS } from '../../stress/differential/kinds/index.js';
import { addRow, addVariable, emptyModel, toNumber } from '../../stress/differential/model.js';
import { bruteForce, marketSplit } from '../support/models.js';

test('enumeration agrees with the plain brute force', () => {
  for (let seed = 0; seed < 20; seed++) {
    const plain = { ...marketSplit(seed, 12, 2, 6), sense: 1 as const };
    const model = { ...emptyModel(), offset: plain.offset };
    plain.costs.forEach((cost, at) => addVariable(model, { cost, upper: plain.upper[at] }));
    for (const { weights, least, most } of plain.rows)
      addRow(model, [...weights.entries()], { lower: least, upper: most });
    const truth = enumerate(model);
    expect(truth.status === 'optimal' ? toNumber(truth.optimum) : null).toBe(bruteForce(plain));
  }
});

test.each(KINDS)('a model of the kind $name follows from its seed, and its enumerated points are feasible', (kind) => {
  const model = generate(kind, 1);
  expect(generate(kind, 1)).toEqual(model);
  expect(generate(kind, 2)).not.toEqual(model);
  if (model.variables.some(({ role }) => role === 'open')) return;
  const truth = enumerate(model);
  if (truth.status === 'optimal') for (const point of truth.points) expect(violation(model, point)).toBeNull();
});

/** Minimises offset + x0 + 1e9 x1 + 2 x2 with x0 + x1 >= 1 and x2 >= 1. The optimum is offset + 3. */
function failures(offset: number, result: object, { options = {}, ...seen } = {}) {
  const model = { ...emptyModel(), offset };
  addVariable(model, { cost: 1, upper: 5 });
  addVariable(model, { cost: 1e9 });
  addVariable(model, { cost: 2, upper: Infinity, integer: false, role: 'derived' });
  addRow(
    model,
    [
      [0, 1],
      [1, 1],
    ],
    { lower: 1 },
  );
  addRow(model, [[2, 1]], { lower: 1 });
  const right = { status: 'optimal', objective: offset + 3, bound: null, values: at(1, 1), warnings: [] };
  const observation = { role: 'job', incumbents: [], bounds: [], result: { ...right, ...result }, ...seen };
  return judge({ model, truth: enumerate(model), options }, observation).map(({ type }) => type);
}

const at = (x0: number, x2: number) => ({ x0, x1: 0, x2 });
const none = { objective: null, values: null };
const tolerated = { objective: 3 - 1e-6, values: at(1, 1 - 5e-7) };

test.each([
  ['the optimum', 1e14, {}, {}, []],
  ['a solution within the tolerance', 0, tolerated, {}, []],
  ['a cutoff at the optimum', 0, { status: 'cutoff', ...none }, { options: { cutoff: 3 } }, []],
  ['a unit beside 1e14', 1e14, { objective: 1e14 + 4, values: at(2, 1) }, {}, ['optimum']],
  ['a bound on the way', 1e14, {}, { bounds: [1e14, 1e14 + 4] }, ['bound']],
  ['a false cutoff', 0, { status: 'cutoff', ...none }, { options: { cutoff: 4 } }, ['status']],
  ['a false infeasible', 0, { status: 'infeasible', ...none }, {}, ['status']],
  ['a broken row', 0, { objective: 2, values: at(0, 1) }, {}, ['solution']],
  ['a value that is not whole', 0, { values: at(1 + 1e-9, 1) }, {}, ['solution']],
  ["SCIP's infinity on the way", 0, {}, { incumbents: [{ objective: 2e20, values: at(1, 1e20) }] }, ['solution']],
  ['the objective of other values', 1e14, { values: at(2, 1) }, {}, ['value']],
  ['a clean solution replaced', 0, tolerated, { incumbents: [{ objective: 3, values: at(1, 1) }] }, ['tolerance']],
  ['a gap that is too wide', 0, { status: 'gap-limit', bound: 2 }, { options: { gap: 0.1 } }, ['gap']],
  ['silence on a bad start', 0, {}, { options: { start: at(0, 1) } }, ['start']],
  ['a lost worker', 0, { warnings: ['a worker was lost'] }, {}, ['worker']],
])('the judge is right about %s', (_, offset, result, seen, expected) => {
  expect(failures(offset, result, seen)).toEqual(expected);
});
