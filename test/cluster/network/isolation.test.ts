import { afterEach, describe, expect, it, vi } from 'vitest';
import { createPool } from '../../../src/api/library/pool.js';
import { SolveError } from '../../../src/api/library/solve-error.js';
import { startNode } from '../../support/cli.js';
import { bruteForce, endlessModel, marketSplit, tinyModel, toLp } from '../../support/models.js';
import { eventually } from './fixtures.js';
import { childAgentsOf, isChildAgent, openPool, startEndlessJob } from './processes.js';

afterEach(() => vi.unstubAllEnvs());

describe('process isolation', () => {
  it('gives the right answer after a crash in mid-solve, and then runs a process for each worker', async () => {
    const { pool, events } = await openPool({ threads: 2, isolation: 'process' });
    const victims = childAgentsOf(process.pid);
    expect(victims).toHaveLength(1);
    const model = marketSplit(0, 24, 3, 12);
    const crash = (): void => victims.splice(0).forEach((pid) => process.kill(pid, 'SIGKILL'));
    const result = await pool.solve(toLp(model), { onIncumbent: crash });

    expect(result).toMatchObject({ status: 'optimal', objective: bruteForce(model) });
    await eventually(() =>
      expect(events[0]?.message).toBe('the solver process was killed by SIGKILL; starting another'),
    );
    await eventually(() => expect(new Set(pool.workers.map(({ host }) => host)).size).toBe(2));
    expect(childAgentsOf(process.pid)).toHaveLength(2);
    await pool.close();
    expect(childAgentsOf(process.pid)).toEqual([]);
  });

  it('fails a job that keeps killing its solver, with its best solution, and serves the next', async () => {
    const { pool } = await openPool({ threads: 1, isolation: 'process' });
    let found = false;
    const crash = (): void => childAgentsOf(process.pid).forEach((pid) => process.kill(pid, 'SIGKILL'));
    const { result } = startEndlessJob(pool, {
      strategy: 'race',
      onIncumbent: () => (found = true),
      onProgress: ({ busy }) => found && busy > 0 && crash(),
    });
    const error = await result.catch((failure: unknown) => failure);
    expect(error).toBeInstanceOf(SolveError);
    expect(error).toMatchObject({
      message: expect.stringMatching(/brought down its solver.*killed by SIGKILL/),
      result: { objective: expect.any(Number) },
    });
    expect(await pool.solve(tinyModel)).toMatchObject({ objective: 23 });
  });

  it('replaces a child that is frozen', async () => {
    const { pool, events } = await openPool({ threads: 1, isolation: 'process', agentTimeout: 1 });
    const [frozen] = childAgentsOf(process.pid);
    process.kill(frozen!, 'SIGSTOP');
    expect(await pool.solve(tinyModel)).toMatchObject({ objective: 23 });
    expect(events[0]?.message).toMatch(/no heartbeat/);
    expect(isChildAgent(frozen!)).toBe(false);
  });

  it('ends a busy child when its parent is killed', async () => {
    const script = `import { solve } from './dist/index.js';
      const options = { threads: 1, isolation: 'process', onIncumbent: () => console.log('busy') };
      await solve(${JSON.stringify(endlessModel())}, options);`;
    const { child: parent, output } = startNode(['--input-type=module', '-e', script]);
    await eventually(() => expect(output.stdout).toContain('busy'));
    const children = childAgentsOf(parent.pid!);
    expect(children).toHaveLength(1);
    parent.kill('SIGKILL');
    await eventually(() => expect(children.filter(isChildAgent)).toEqual([]));
  });

  it('says why a child cannot start', async () => {
    vi.stubEnv('SCIP_LIBRARY', '/absent/libscip.so');
    await expect(createPool({ threads: 1, isolation: 'process' })).rejects.toThrow(/absent\/libscip.so.*dscip setup/);
    expect(childAgentsOf(process.pid)).toEqual([]);
  });
});
