import { describe, expect, it } from 'vitest';
import { finalGap, primalIntegral } from '../../../../src/apps/bench/speed/gaps.js';
import { judge } from '../../../../src/apps/bench/speed/models.js';
import { summarise } from '../../../../src/apps/bench/speed/summary.js';
import { formatSpeed } from '../../../../src/apps/bench/speed/tables.js';
import { answerSchema, runSchema, type Run, type SpeedResults } from '../../../../src/apps/bench/speed/types.js';

function run(contender: string, model: string, seconds: number, rest: Partial<Run> = {}): Run {
  const usual = { status: 'optimal', seed: 0, timeLimit: 100, verdict: 'right', problem: null };
  return runSchema.parse({ ...usual, contender, model, seconds, ...rest });
}

function resultsOf(...runs: Run[]): SpeedResults {
  return { version: 1, machine: 'a machine', threads: 2, nodeBytes: 40, runs };
}

describe('the summary of a speed benchmark', () => {
  it('shifts geometric means by one second, for all models and for each group', () => {
    const results = resultsOf(run('auto', 'a', 1), run('auto', 'b', 7), run('scip', 'a', 3), run('scip', 'b', 24));
    const { groups, comparisons } = summarise(results, 'auto', { first: ['a'] });
    expect(groups.all?.auto?.seconds).toBeCloseTo(3);
    expect(groups.all?.scip?.seconds).toBeCloseTo(9);
    expect(groups.first?.auto?.seconds).toBeCloseTo(1);
    expect(comparisons[0]).toMatchObject({ speedUp: { all: expect.closeTo(3) }, byModel: { a: 3, b: 24 / 7 } });
  });

  it('compares a pair only on the runs and the time limit that both have', () => {
    const results = resultsOf(
      run('auto', 'a', 50),
      run('auto', 'a', 1, { seed: 1 }),
      run('cbc', 'a', 10.4, { timeLimit: 10, verdict: 'limit' }),
    );
    const summary = summarise(results, 'auto', {});
    expect(summary.comparisons).toEqual([{ rival: 'cbc', runs: 1, speedUp: { all: 1 }, byModel: { a: 1 } }]);
    expect(formatSpeed(results, summary)).toMatch(/\| a +\| +25\.50 \| +>10\.00 \|/);
  });

  it('gives a wrong answer no credit for its speed', () => {
    const results = resultsOf(run('auto', 'a', 1, { verdict: 'wrong', problem: 'off by one' }));
    const text = formatSpeed(results, summarise(results, 'auto', {}));
    expect(text).toContain('!100.00');
    expect(text).toContain('WRONG: off by one');
  });

  it("counts Node's own memory once beside one SCIP per thread", () => {
    const results = resultsOf(run('auto', 'a', 1, { peakBytes: 200 }), run('scip', 'a', 1, { peakBytes: 100 }));
    expect(summarise(results, 'auto', {}).memory).toEqual({ a: 200 / (2 * 60 + 40) });
  });

  it('takes the better of SCIP and HiGHS for each model and figure', () => {
    const found = (seconds: number) => ({ optimum: 5, trail: [[seconds, 5]] });
    const results = resultsOf(
      run('auto', 'a', 5, found(1)),
      run('auto', 'b', 1, found(1)),
      run('scip', 'a', 2, found(2)),
      run('scip', 'b', 100, { ...found(6), verdict: 'limit' }),
      run('highs-1', 'a', 0.1, { ...found(0.1), verdict: 'wrong', problem: 'off by one' }),
      run('highs-1', 'b', 11, found(9)),
    );
    const { groups, standings } = summarise(results, 'auto', {});
    expect(groups.all['better-peer']).toMatchObject({ solved: 2, seconds: expect.closeTo(5) });
    expect(standings.at(-1)).toMatchObject({
      rival: 'better-peer',
      solved: [2, 2],
      integral: [1, 4],
      worst: { model: 'a', speedUp: 0.5 },
    });
  });

  it.each([
    ['no solution', 10, [], 100],
    [
      'steps',
      10,
      [
        [2, 20],
        [6, 10],
      ],
      4,
    ],
    [
      'a maximum, in any order',
      10,
      [
        [6, 10],
        [7, 1],
        [2, 5],
      ],
      4,
    ],
    [
      'the other sign',
      -10,
      [
        [2, 1],
        [6, -10],
      ],
      6,
    ],
    ['rounding around 0', 0, [[2, 1e-9]], 2],
    [
      'a solution after the limit',
      10,
      [
        [50, 20],
        [101, 10],
      ],
      75,
    ],
    ['no trail', 10, null, null],
  ])('integrates the primal gap: %s', (_, optimum, trail, integral) => {
    expect(primalIntegral(run('auto', 'a', 102, { optimum, trail, verdict: 'limit' }))).toBe(integral);
  });

  it('gives the gap at a time limit, and 1 without a solution', () => {
    expect(finalGap(answerSchema.parse({ status: 'time-limit', objective: 10, bound: 8 }), 'limit')).toBe(0.2);
    expect(finalGap(answerSchema.parse({ status: 'time-limit', bound: 8 }), 'limit')).toBe(1);
  });

  it.each([
    [{ status: 'optimal', objective: 123456.784 }, 123456.78, 'right'],
    [{ status: 'optimal', objective: -3000001 }, -3000000, 'wrong'],
    [{ status: 'infeasible' }, 0, 'wrong'],
    [{ status: 'infeasible' }, 'infeasible', 'right'],
    [{ status: 'optimal', objective: 1 }, 'infeasible', 'wrong'],
    [{ status: 'time-limit', objective: 12, bound: 9 }, 10, 'limit'],
    [{ status: 'time-limit', objective: 12, bound: 11 }, 10, 'wrong'],
    [{ status: 'memory-limit' }, 10, 'failed'],
  ] as const)('judges %j against %s as %s', (answer, optimum, verdict) => {
    expect(judge(answerSchema.parse(answer), optimum).verdict).toBe(verdict);
  });
});
