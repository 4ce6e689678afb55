import { expect, onTestFinished, test } from 'vitest';
import { loadAddon } from '../../../src/engines/addon/addon.js';
import { SolutionCheck } from '../../../src/engines/scip/solution-check.js';
import { setAll } from '../../../src/engines/scip/parameters.js';

function read(text: string, parameters = {}) {
  const solver = new (loadAddon().Solver)('model');
  setAll(solver, parameters);
  return { solver, facts: solver.read(Buffer.from(text), 'lp') };
}

/** Judges the solution in which each variable that is not named has the value `others`. */
function judge(text: string, named: Record<string, number>, others = 0) {
  const { solver, facts } = read(text);
  const copy = (parameters) => read(text, parameters).solver;
  const check = new SolutionCheck({ solver, facts, columns: solver.columns(), lift: 1, copy }, 1e-6);
  onTestFinished(() => {
    check.free();
    solver.free();
  });
  return check.judge(Float64Array.from(solver.names(), (name) => named[name] ?? others));
}

test('what a solution gains inside the tolerance of an indicator counts against it', () => {
  const text = 'Minimize\n -3 x + b\nSubject To\n c: b = 1 -> x <= 5\nBounds\n x <= 9\nBinaries\n b\nEnd\n';
  const leaning = judge(text, { x: 5 + 2e-7, b: 1 }, 2e-7);
  expect(judge(text, { x: 5, b: 1 })).toMatchObject({ objective: -14, doubt: 0 });
  expect(leaning.objective).toBeLessThan(-14);
  expect(leaning.objective + leaning.doubt).toBeGreaterThan(-14);
});

test('what a solution gains inside the tolerance of an SOS counts against it', () => {
  const text = 'Minimize\n -3 x - y\nSubject To\n c: x + y <= 9\nBounds\n x <= 5\nSOS\n s: S1:: x:1 y:2\nEnd\n';
  const leaning = judge(text, { x: 5, y: 2e-7 });
  expect(leaning.objective).toBeLessThan(-15);
  expect(leaning.objective + leaning.doubt).toBeGreaterThan(-15);
});
