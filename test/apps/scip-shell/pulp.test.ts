import { expect, test } from 'vitest';
import { near, usePython } from '../modelling/python.js';

const answers = usePython('pulp', 'scip-shell', 'pulp_models.py');

test('PuLP gets the optimum, whatever its variables are called', () => {
  expect(answers.optimal).toMatchObject({ status: 'Optimal', objective: near(26) });
  expect(answers.optimal.values).toEqual({ '#tea': near(4), "gâteau_(1,'a')": near(3), waste: 0 });
});

test('PuLP tells an infeasible and an unbounded model', () => {
  expect([answers.infeasible.status, answers.unbounded.status]).toEqual(['Infeasible', 'Unbounded']);
});

test.each([
  ['limited', 'time'],
  ['gap', 'gap'],
  ['absoluteGap', 'gap'],
  ['nodes', 'node'],
])('PuLP gets a solution of the %s solve, and the log names the %s limit', (name, limit) => {
  // PuLP calls every solution that it gets from SCIP optimal.
  expect(answers[name]).toMatchObject({ status: 'Optimal', valid: true });
  expect(answers[name].log).toContain(`[${limit} limit reached]`);
});

test('a limit without a solution is not solved', () => {
  expect(answers.unsolved.status).toBe('Not Solved');
});

test('options set the number of workers', () => {
  expect(answers.gap.log).toMatch(/^Workers +: 3$/m);
  expect(answers.limited.log).toMatch(/^Workers +: 1$/m);
});

test('another command is an error', () => {
  expect(answers.refused).toEqual({ exit: 2 });
});
