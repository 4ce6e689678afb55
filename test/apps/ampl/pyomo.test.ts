import { describe, expect, test } from 'vitest';
import { near, usePython } from '../modelling/python.js';

const answers = usePython('pyomo', 'ampl', 'pyomo_models.py');
const CAFE = { tea: near(4), cake: near(3), open: near(1), tip: expect.closeTo(1.5, 2) };

describe("SolverFactory('dscip')", () => {
  test('gets the status and values of an optimal, an infeasible, an unbounded and a time-limited model', () => {
    const { optimal, infeasible, unbounded, limited } = answers;
    expect(optimal).toMatchObject({ condition: 'optimal', objective: near(125) });
    expect(optimal.values).toEqual(CAFE);
    expect(infeasible).toEqual({ condition: 'infeasible', code: 200 });
    expect(unbounded.condition).toBe('unbounded');
    // Pyomo has this one name for every limit.
    expect(limited).toMatchObject({ condition: 'maxIterations', code: 402, violation: near(0) });
  });

  test('gets the reason for stopping in the message, and the bound there and in suffixes', () => {
    const { limited, gap } = answers;
    expect(limited.message).toContain('time limit reached');
    expect(limited.message).toContain('time limit, feasible solution');
    expect(gap).toMatchObject({ condition: 'maxIterations', code: 405, bestbound: near(1000) });
    expect(gap.message).toMatch(/gap limit reached; objective [\d.]+; bound [\d.]+; gap [\d.]+%/);
    expect(gap.absmipgap).toBeCloseTo(gap.objective - 1000);
    expect(gap.relmipgap).toBeCloseTo(gap.absmipgap / 1000);
  });

  test("fills dual and rc in the model's own sense, with integer variables too", () => {
    const { maximum, minimum } = answers;
    expect(maximum.duals).toEqual([0, 1.5, 1].map(near));
    expect(maximum.rc).toEqual({ doors: near(0), windows: near(0), stools: near(-4) });
    expect(minimum.duals).toEqual([0, -1.5, -1].map(near));
    expect(minimum.rc).toEqual({ doors: near(0), windows: near(0), stools: near(4) });
  });

  test('takes initial values as a start, and completes a partial one', () => {
    const { planted, started, partlyStarted, unstarted } = answers;
    expect(started).toMatchObject({ code: 404, objective: near(planted), violation: near(0) });
    expect(started.message).not.toContain('warning');
    expect(partlyStarted).toMatchObject({ code: 404, objective: near(planted), violation: near(0) });
    expect(unstarted).toEqual({ condition: 'maxIterations', code: 474 });
  });

  test('fails on an unknown option', () => {
    expect(answers.misspelt.error).toContain('unknown option "thraeds"');
  });
});

describe("SolverFactory('scip', executable=dscip)", () => {
  test('passes the version check', () => {
    expect(answers.scip.version[0]).toBe(10);
  });

  test('gets the status, the values and the bounds', () => {
    const { optimal, infeasible, unbounded } = answers.scip;
    expect(optimal).toMatchObject({ condition: 'optimal', objective: near(125), values: CAFE });
    expect(optimal.bounds.map(Number)).toEqual([near(125), near(125)]);
    expect(infeasible).toMatchObject({ condition: 'infeasible', log: { primal_bound: '-1e+20' } });
    expect(unbounded).toMatchObject({ condition: 'unbounded', log: { primal_bound: '1e+20' } });
  });

  test('tells the limits of scip.set apart, and reads the bound and the gap from the log', () => {
    const { limited, gap, nodes } = answers.scip;
    expect([limited, gap, nodes].map(({ condition }) => condition)).toEqual([
      'maxTimeLimit',
      'other',
      'maxEvaluations',
    ]);
    expect(Number(gap.log.primal_bound)).toBeCloseTo(gap.objective);
    expect(Number(gap.log.dual_bound)).toBeCloseTo(1000);
    expect(Number(gap.log.gap)).toBeCloseTo((gap.objective - 1000) / 10, 1);
    expect(nodes.log.gap).toBe('inf');
    expect(Number(nodes.log.node_count)).toBeGreaterThanOrEqual(5);
  });

  test('fails on an unknown option and on an unknown parameter', () => {
    expect(answers.scip.misspelt.error).toContain('unknown option "thraeds"');
    expect(answers.scip.unknownParameter.error).toContain('limits/tmie');
  });
});
