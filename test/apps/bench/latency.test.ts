import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { distributionOf } from '../../../src/apps/bench/latency/distribution.js';
import type { LatencyResults } from '../../../src/apps/bench/latency/types.js';
import { runCli, scratch } from '../../support/cli.js';
import { tinyModel } from '../../support/models.js';

describe('dscip bench latency', () => {
  it('takes percentiles by nearest rank', () => {
    const delays = Array.from({ length: 200 }, (_, index) => 200 - index);
    expect(distributionOf(delays)).toMatchObject({ count: 200, median: 100, p99: 198, max: 200 });
    expect(distributionOf([])).toMatchObject({ count: 0, median: null, p99: null, max: null });
  });

  it('measures real records between threads and processes, as a table, JSON and a chart', async () => {
    const path = scratch();
    const flags = ['--measure', 'threads,processes', '--records', '3', '--time-limit', '0.5', '--output', 'out.json'];
    const { code, stdout, stderr } = await runCli(['bench', 'latency', ...flags], { cwd: path() });
    expect(code, stderr).toBe(0);
    expect(stdout).toMatch(/processes: a bare TCP relay +\| +\d+ \| +\d+\.\d+/);
    expect(readFileSync(path('latency.svg'), 'utf8')).toContain('processes: (b) applied');

    const { paths } = JSON.parse(readFileSync(path('out.json'), 'utf8')) as LatencyResults;
    expect(paths.map(({ path }) => path)).toEqual(['threads', 'processes']);
    for (const { queued, applied, clockError } of paths) {
      expect(clockError).toBe(0);
      expect(Math.min(applied.all.count, applied.events.count)).toBeGreaterThanOrEqual(3);
      expect(queued.samples[0]).toBeGreaterThan(0);
      expect(queued.max).toBeLessThanOrEqual(Math.max(applied.all.max!, applied.events.max!));
    }
  });

  it('measures the cost of polling on the models of a folder', async () => {
    const folder = scratch({ 'tiny.lp': tinyModel.text })();
    const { code, stdout, stderr } = await runCli([
      'bench',
      'latency',
      folder,
      '--measure',
      'cost',
      '--seconds',
      '4',
      '--json',
    ]);
    expect(code, stderr).toBe(0);
    const { pollingCost } = JSON.parse(stdout) as LatencyResults;
    expect(pollingCost).toEqual({
      pairs: expect.any(Number),
      mean: expect.any(Number),
      standardError: expect.any(Number),
    });
  });

  it('refuses what it cannot measure', async () => {
    const [hosts, empty] = await Promise.all([
      runCli(['bench', 'latency', '--measure', 'hosts']),
      runCli(['bench', 'latency', scratch()()]),
    ]);
    expect(hosts).toMatchObject({ code: 2, stderr: expect.stringContaining('needs --listen') });
    expect(empty).toMatchObject({ code: 2, stderr: expect.stringContaining('has no models') });
  });
});
