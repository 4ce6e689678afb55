import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import type { Run } from '../../../../src/apps/bench/speed/types.js';
import { runCli, scratch } from '../../../support/cli.js';

const python = process.env.DSCIP_TEST_PYTHON ?? 'python3';
const KNAPSACK = 'Minimize\n o: - 5 a - 4 b\nSubject To\n c: 6 a + 4 b <= 23\n d: a + 2 b <= 6\nGenerals\n a b\nEnd\n';

function folderWith(optimum: number): (name?: string) => string {
  return scratch({ 'pack.lp': KNAPSACK, 'optima.solu': `=opt= pack ${optimum}\n` });
}

async function bench(folder: string, contenders: string, ...flags: string[]) {
  const usual = ['--contenders', contenders, '--threads', '2', '--json'];
  const { code, stdout, stderr } = await runCli(['bench', 'speed', folder, ...usual, ...flags]);
  return { code, stderr, runs: (stdout ? JSON.parse(stdout).runs : []) as Run[] };
}

describe('dscip bench speed', () => {
  it('interleaves the contenders, and repeats no run that its output holds', async () => {
    const path = folderWith(-19);
    const flags = ['--seeds-for', 'scip-concurrent=1', '--output', path('runs.json')];
    const first = await bench(path(), 'scip,scip-concurrent,auto', '--seeds', '1', ...flags);
    const { code, runs } = await bench(path(), 'scip,scip-concurrent,auto', '--seeds', '2', ...flags);
    expect(code).toBe(0);
    expect(runs.map(({ contender, seed }) => `${contender} ${seed}`)).toEqual([
      'scip 0',
      'scip-concurrent 0',
      'auto 0',
      'scip 1',
      'auto 1',
    ]);
    expect(runs.slice(0, 3)).toEqual(first.runs);
    for (const { verdict, peakBytes, bestSeconds, seconds } of runs) {
      expect(verdict).toBe('right');
      expect(peakBytes).toBeGreaterThan(2 ** 20);
      expect(bestSeconds).toBeLessThan(seconds);
    }
  });

  it('fails on a wrong answer', async () => {
    const { code, stderr } = await bench(folderWith(-20)(), 'scip', '--seeds', '1');
    expect(code).toBe(1);
    expect(stderr).toMatch(/WRONG: optimal with objective -19 .* expected -20/);
  });

  it.for([
    ['cbc', ['cbc', '-quit']],
    ['highs', [python, '-c', 'import highspy']],
    ['highs-npm', [process.execPath, '--version']],
  ] as const)('reads the answer of %s', async ([name, [program, ...args]], { skip }) => {
    skip(spawnSync(program, args).status !== 0, `${name} is not installed`);
    const { runs } = await bench(folderWith(-19)(), name, '--seeds', '1', '--python', python);
    expect(runs).toMatchObject([{ verdict: 'right', objective: expect.closeTo(-19) }]);
  });

  it('refuses a model whose answer it could not check', async () => {
    const { code, stderr } = await bench(scratch({ 'pack.lp': KNAPSACK, 'optima.solu': '' })(), 'scip');
    expect(code).toBe(2);
    expect(stderr).toContain('gives no optimum for pack');
  });
});
