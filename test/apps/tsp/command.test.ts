import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { solve } from '../../../src/api/library/solve.js';
import { randomInstance } from '../../../src/apps/tsp/instance.js';
import { lengthOf } from '../../../src/apps/tsp/tour.js';
import { runCli, scratch } from '../../support/cli.js';

const RECTANGLE = 'NAME: box\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n3 3 0\n4 0 4\n';

describe('dscip tsp', () => {
  it('prints the tour of a file that was saved as UTF-16, and draws it and the run', async () => {
    const path = scratch({ 'box.tsp': Buffer.from(`\ufeff${RECTANGLE}`, 'utf16le') });
    const { code, stdout } = await runCli(['tsp', path('box.tsp'), '--svg', path('t.svg'), '--report', path('r.html')]);
    expect(code).toBe(0);
    expect(stdout).toContain('tour: 1 3 2 4\n');
    expect(readFileSync(path('t.svg'), 'utf8')).toContain('Shortest tour: 14');
    expect(readFileSync(path('r.html'), 'utf8')).toContain('<h1>box</h1>');
  });

  it('writes a model and subproblems that have the optimum of its own tour', async () => {
    const path = scratch();
    const files = ['--write-model', path('whole.mps.gz'), '--write-subproblems', path('parts')];
    const { stdout } = await runCli(['tsp', '--cities', '8', '--seed', '3', '--split', '2', '--json', ...files]);
    const { objective, tour } = JSON.parse(stdout);
    expect(lengthOf(randomInstance(8, 3), tour)).toBeCloseTo(objective, 4);

    const parts = readdirSync(path('parts'));
    expect(parts).toEqual(['00', '01', '10', '11'].map((digits) => `subproblem-${digits}.lp`));
    const optima = [];
    for (const file of ['whole.mps.gz', ...parts.map((part) => `parts/${part}`)]) {
      optima.push((await solve(path(file), { threads: 1 })).objective ?? Infinity);
    }
    const [whole, ...ofParts] = optima;
    expect(whole).toBeCloseTo(objective, 4);
    expect(ofParts.filter((value) => value < objective + 1e-4)).toHaveLength(1);
    expect(Math.min(...ofParts)).toBeCloseTo(objective, 4);
  });

  it('does not mix two splits in one folder', async () => {
    const path = scratch({ 'subproblem-010.lp': '' });
    const { code, stderr } = await runCli([
      'tsp',
      '--cities',
      '5',
      '--split',
      '2',
      '--write-subproblems',
      path(),
      '--no-solve',
    ]);
    expect([code, readdirSync(path())]).toEqual([2, ['subproblem-010.lp']]);
    expect(stderr).toContain('holds another split');
  });

  it('has no tour where nothing beats the cutoff', async () => {
    const { stdout } = await runCli(['tsp', '--cities', '5', '--cutoff', '1', '--json']);
    expect(JSON.parse(stdout)).toMatchObject({ status: 'cutoff', tour: null });
  });

  it.each([
    [[], 'either a TSPLIB file or --cities'],
    [['--cities', '2'], '--cities'],
    [['--cities', '3', '--split', '4'], 'cannot split on 4 edges'],
    [['--cities', '5', '--write-model', 'model.txt'], 'cannot tell the format of model.txt'],
  ])('refuses %j', async (args, message) => {
    const { code, stderr } = await runCli(['tsp', ...args], { cwd: scratch()() });
    expect(code).toBe(2);
    expect(stderr).toContain(message);
  });
});
