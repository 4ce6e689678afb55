import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import type { Run } from '../../../../src/apps/bench/speed/types.js';
import { runCli, scratch } from '../../../support/cli.js';

const python = process.env.DSCIP_TEST_PYTHON ?? 'python3';
const KNAPSACK = 'Minimize\n o: - 5 a - 4 b\nSubject To\n c: 6 a + 4 b <= 23\n d: a + 2 b <= 6\nGenerals\n a b\nEnd\n';

const KNAPSACK_MPS = `NAME pack
ROWS
 N o
 L c
 L d
COLUMNS
 M 'MARKER' 'INTORG'
 a o -5 c 6
 a d 1
 b o -4 c 4
 b d 2
 M 'MARKER' 'INTEND'
RHS
 R c 23 d 6
BOUNDS
 UP B a 9
 UP B b 9
ENDATA
`;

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

  it.for([
    ['scip', 'sys'],
    ['scip-concurrent', 'sys'],
    ['scip-deterministic', 'sys'],
    ['auto', 'sys'],
    ['highs-npm', 'sys'],
    ['highs-1', 'highspy'],
    ['cp-sat', 'ortools'],
  ])('follows the incumbents of %s on the clock of the process', async ([name, needed], { skip }) => {
    skip(spawnSync(python, ['-c', `import ${needed}`]).status !== 0, `${needed} is not installed`);
    const path = scratch({ 'pack.mps': KNAPSACK_MPS, 'optima.solu': '=opt= pack -19\n' });
    const [{ verdict, trail, seconds, gap }] = (await bench(path(), name, '--seeds', '1', '--python', python)).runs;
    expect({ verdict, gap }).toEqual({ verdict: 'right', gap: 0 });
    expect(Math.min(...trail.map(([, objective]) => objective))).toBeCloseTo(-19);
    for (const [time] of trail) expect(time).toSatisfy((value) => 0.005 < value && value < seconds);
  });

  it('sets every third model aside, and prints any part of what it has stored', async () => {
    const names = ['d', 'c', 'b', 'a'];
    const optima = names.map((name) => `=opt= ${name} -19\n`).join('');
    const path = scratch({
      ...Object.fromEntries(names.map((name) => [`${name}.lp`, KNAPSACK])),
      'optima.solu': optima,
    });
    const models = async (...flags: string[]) =>
      (await bench(path(), 'scip', '--seeds', '1', '--output', path('runs.json'), ...flags)).runs.map(
        ({ model }) => model,
      );
    expect(await models('--part', 'tuning', '--side-by-side')).toEqual(['d', 'b', 'a']);
    expect(await models('--stored')).toEqual(['d', 'b', 'a']);
    expect(await models('--part', 'aside', '--models', 'c,d')).toEqual(['c']);
    expect(await models('--stored', '--part', 'aside')).toEqual(['c']);
    expect(await models('--stored')).toEqual(names);
  });

  it('runs a variant again when its settings change, and keeps the other runs', async () => {
    const path = folderWith(-19);
    const withVariant = (variant: string) =>
      bench(path(), 'scip', '--seeds', '1', '--output', path('runs.json'), '--variant', variant);
    const flagged = await withVariant('mine=auto-1 --cutoff -30');
    expect(flagged.runs[1]).toMatchObject({ contender: 'mine', status: 'cutoff' });
    const broken = await withVariant('mine=NODE_OPTIONS=--no-such-flag');
    expect(broken.runs).toMatchObject([flagged.runs[0], { problem: expect.stringContaining('--no-such-flag') }]);
  });

  it('extends a file of version 1', async () => {
    const path = folderWith(-19);
    const old = readFileSync(new URL('version-1.json', import.meta.url), 'utf8');
    const output = scratch({ 'runs.json': old })('runs.json');
    const { runs } = await bench(path(), 'scip', '--seeds', '2', '--output', output);
    expect(runs).toMatchObject([JSON.parse(old).runs[0], { seed: 1, verdict: 'right' }]);
  });

  it('reports an output that it cannot write before any run', async () => {
    const path = folderWith(-19);
    const { code, stderr } = await bench(path(), 'scip', '--output', path('no/runs.json'));
    expect(code).toBe(2);
    expect(stderr).toMatch(/^dscip: cannot write --output .*its folder does not exist/);
  });

  it('refuses a model whose answer it could not check', async () => {
    const { code, stderr } = await bench(scratch({ 'pack.lp': KNAPSACK, 'optima.solu': '' })(), 'scip');
    expect(code).toBe(2);
    expect(stderr).toContain('gives no optimum for pack');
  });
});
