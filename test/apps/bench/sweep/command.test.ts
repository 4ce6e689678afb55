import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import type { SweepResults } from '../../../../src/apps/bench/sweep/types.js';
import { runCli, scratch, startCli } from '../../../support/cli.js';

function sweepIn(folder: string, cities: string, instances: number): string[] {
  const design = ['--cities', cities, '--instances', String(instances), '--split', '0-2'];
  return ['bench', 'sweep', ...design, '--threads', '2', '--output', folder];
}

describe('dscip bench sweep', () => {
  it('resumes after an interruption, and writes tables, CSV, JSON and a chart', async () => {
    const path = scratch();
    const stored = (): SweepResults => JSON.parse(readFileSync(path('sweep.json'), 'utf8'));
    // Far more than can finish before the signal arrives.
    const first = startCli(sweepIn(path(), '7,200', 2));
    await expect.poll(() => first.output.stderr, { timeout: 60_000, interval: 5 }).toContain('[1/20]');
    first.child.kill('SIGINT');
    expect((await first.ended).code).toBe(130);
    const before = stored().runs;

    const { code, stdout } = await runCli(sweepIn(path(), '7', 2));
    expect(code).toBe(0);
    const { runs } = stored();
    expect(runs).toHaveLength(10);
    expect(runs.slice(0, before.length)).toEqual(before);
    expect(stdout).toMatch(/\| seed +\| +K=0 \| +K=1 \| +K=2 \| K=2, records off \| +auto \|/);
    expect(stdout).toContain('Machine time');
    expect(readFileSync(path('sweep.csv'), 'utf8').trim().split('\n')).toHaveLength(11);
    expect(readFileSync(path('speed-up-7.svg'), 'utf8')).toContain('Speed-up over K=0, 7 cities');
  });

  it('fails when two runs disagree on an optimum', async () => {
    const run = { cities: 5, seed: 1, split: 0, share: true, status: 'optimal', objective: 1, timeLimit: null };
    const runs = [{ ...run, seconds: 1, nodes: 1, workers: 2, hosts: [] }];
    const path = scratch({ 'sweep.json': JSON.stringify({ version: 1, machine: '', runs }) });
    const { code, stderr } = await runCli(sweepIn(path(), '5', 1));
    expect(code).toBe(1);
    expect(stderr).toContain('but K=0 gave 1');
  });

  it('leaves a file that it cannot resume from as it is', async () => {
    const path = scratch({ 'sweep.json': '{"version":2}' });
    const { code, stderr } = await runCli(sweepIn(path(), '5', 1));
    expect([code, readFileSync(path('sweep.json'), 'utf8')]).toEqual([2, '{"version":2}']);
    expect(stderr).toContain('cannot resume from');
  });
});
