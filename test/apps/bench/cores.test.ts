import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { rampUpSeconds } from '../../../src/apps/bench/cores/ramp-up.js';
import { summarise } from '../../../src/apps/bench/cores/summary.js';
import { ProcessTree, signalProcess } from '../../../src/apps/bench/process-tree.js';
import { runCli, scratch, startCli } from '../../support/cli.js';
import { endlessModel, tinyModel } from '../../support/models.js';

const PATIENTLY = { timeout: 30_000, interval: 10 };

function benchOf(model: { text: string }, optimum: string) {
  const path = scratch({ 'model.lp': model.text, 'optima.solu': `=opt= model ${optimum}\n` });
  const files = ['--output', path('runs.json'), '--svg', path('cores.svg')];
  return { path, args: ['bench', 'cores', path(), '--seeds', '1', '--real-cores', '1', '--solver', 'scip', ...files] };
}

/** T is stopped. A process that is gone, or only waits to be reaped, has no state. */
function stateOf(pid: number): string | undefined {
  try {
    return /^State:\s*([^ZX\s])/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1];
  } catch {
    return undefined;
  }
}

describe('dscip bench cores', () => {
  it('runs what the host has, emulates the rest and says so, and keeps its runs', async () => {
    const { path, args } = benchOf(tinyModel, '23');
    const first = await runCli([...args, '--cores', '1,2', '--json']);
    expect(JSON.parse(first.stdout).runs).toMatchObject([
      { cores: 1, realCores: 1, verdict: 'right' },
      { cores: 2, realCores: 1, verdict: 'right' },
    ]);
    const again = await runCli([...args, '--cores', '1,2']);
    expect(again).toMatchObject({ code: 0, stderr: expect.stringMatching(/^2 of 2 runs are in \S+\n$/) });
    expect(again.stdout).toMatch(/\| 1 +\| +1\/1 \|.*\n\| 2, emulated \| +1\/1 \|/);
    expect(readFileSync(path('cores.svg'), 'utf8')).toContain('from 2 cores on are emulated');
  });

  it('opens a file of version 1', async () => {
    const { path, args } = benchOf(tinyModel, '23');
    const old = readFileSync(new URL('cores-version-1.json', import.meta.url), 'utf8');
    const output = scratch({ 'old.json': old })('old.json');
    const flags = args.map((arg) => (arg === path('runs.json') ? output : arg));
    expect(JSON.parse((await runCli([...flags, '--stored', '--json'])).stdout).runs).toEqual(JSON.parse(old).runs);
  });

  it('counts the time limit on the emulated clock', async () => {
    const { args } = benchOf(endlessModel(), '0');
    const startedAt = performance.now();
    const { stdout } = await runCli([...args, '--cores', '3', '--time-limit', '1', '--json']);
    const [{ status, seconds }] = JSON.parse(stdout).runs;
    expect(status).toBe('time-limit');
    expect(seconds).toBeGreaterThan(0.99);
    expect(performance.now() - startedAt).toBeGreaterThan(3000 * seconds);
  });

  it.for(['SIGINT', 'SIGKILL'] as const)('gives the agents turns, and leaves none behind after %s', async (signal) => {
    const { path, args } = benchOf(endlessModel(), '0');
    const { child, ended } = startCli([...args, '--cores', '2']);
    const tree = new ProcessTree(child.pid);
    const stopped = new Set<number>();
    await vi.waitFor(() => {
      for (const pid of tree.members()) if (stateOf(pid) === 'T') stopped.add(pid);
      expect(stopped.size).toBeGreaterThanOrEqual(2);
    }, PATIENTLY);
    const members = tree.members();
    onTestFinished(() => members.filter(stateOf).forEach((pid) => signalProcess(pid, 'SIGKILL')));
    child.kill(signal);
    await ended;
    await vi.waitFor(() => expect(members.filter(stateOf)).toEqual([]), PATIENTLY);
    expect(existsSync(path('runs.json'))).toBe(false);
  });

  it('compares numbers of cores only on the runs that both have', () => {
    const run = (cores: number, model: string, seconds: number, nodes: number) =>
      ({
        cores,
        realCores: 2,
        model,
        seconds,
        nodes,
        seed: 0,
        timeLimit: 99,
        verdict: 'right',
        optimum: null,
      }) as never;
    const { all } = summarise([run(1, 'a', 24, 100), run(1, 'b', 90, 5), run(2, 'a', 12, 100), run(8, 'a', 4, 300)]);
    expect(all.map(({ emulated }) => emulated)).toEqual([false, false, true]);
    expect(all[2]).toMatchObject({
      speedUp: expect.closeTo(6),
      overTwo: expect.closeTo(3),
      nodeRatio: expect.closeTo(3),
    });
  });

  it('ends the ramp-up when nearly all who will share the tree are in it', () => {
    const span = (kind: string, from: number, to: number) => ({ task: { kind }, from, to }) as never;
    const root = span('root', 0, 8);
    expect(rampUpSeconds([root])).toBeNull();
    const nodes = [
      span('nodes', 1, 2),
      span('nodes', 2, 9),
      span('nodes', 3, 9),
      span('nodes', 4, 9),
      span('nodes', 8, 9),
    ];
    expect(rampUpSeconds([root, ...nodes])).toBe(4);
  });
});
