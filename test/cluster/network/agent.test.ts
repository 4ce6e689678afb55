import { existsSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { createPool } from '../../../src/api/library/pool.js';
import { solve } from '../../../src/api/library/solve.js';
import { formatAddress } from '../../../src/cluster/network/address.js';
import { runCli, scratch, startNode } from '../../support/cli.js';
import { bruteForce, evaluate, marketSplit, tinyModel, toLp } from '../../support/models.js';
import { VARIANT, eventually, freeAddress, specOf, startListener, TOKEN } from './fixtures.js';
import { openPool, spawnAgent, startEndlessJob } from './processes.js';

describe('a pool that listens', () => {
  it('solves on two agents under every strategy, with work for both', async () => {
    const { pool } = await openPool({ threads: 0, listen: 0, waitAgents: 2 });
    expect(pool.address).toMatch(/^127\.0\.0\.1:[1-9]\d*$/);
    const agents = ['left', 'right'].map((name) => spawnAgent(pool, '--name', name, '--once'));

    for (const [seed, strategy] of (['auto', 'tree', 'race', 'split'] as const).entries()) {
      const model = marketSplit(seed, 22, 3, 12);
      const { status, objective, values, workers } = await pool.solve(toLp(model), { strategy });
      expect({ status, objective }).toEqual({ status: 'optimal', objective: bruteForce(model) });
      expect(evaluate(model, values!)).toBe(objective);
      if (seed === 0) expect(workers.map(({ host, tasks }) => tasks > 0 && host).sort()).toEqual(['left', 'right']);
    }
    await pool.close();
    for (const { ended } of agents)
      expect(await ended).toMatchObject({ code: 0, stderr: expect.stringContaining('the coordinator is done') });
  });

  it('gives nodes to an agent that joins in mid-solve, and goes on when it freezes', async () => {
    const { pool, events } = await openPool({ threads: 1, listen: '127.0.0.1:0', agentTimeout: 2 });
    let given = 0;
    const job = startEndlessJob(pool, {
      strategy: 'tree',
      onTrace: (event) =>
        (given += Number(event.type === 'task-started' && event.kind === 'nodes' && event.worker > 0)),
    });
    await eventually(() => expect(job.progress?.nodes).toBeGreaterThan(1));
    const { child } = spawnAgent(pool, '--name', 'late');
    await eventually(() => expect(given).toBeGreaterThan(0));

    child.kill('SIGSTOP');
    await eventually(() => expect(events.at(-1)?.message).toBe('agent late left: no heartbeat for 2 s'));
    const before = given;
    child.kill('SIGCONT');
    await eventually(() => expect(given).toBeGreaterThan(before));
    expect(await job.stop()).toMatchObject({ status: 'interrupted', objective: expect.any(Number) });
  });

  it('stops waiting when told to, or when it closes', async () => {
    const { pool } = await openPool({ threads: 0, listen: 0, waitAgents: 1 });
    await expect(pool.waitForAgents(1, AbortSignal.timeout(1))).rejects.toMatchObject({ name: 'TimeoutError' });
    expect(await pool.solve(tinyModel, { signal: AbortSignal.timeout(1) })).toMatchObject({ status: 'interrupted' });
    await Promise.all([expect(pool.waitForAgents(1)).rejects.toThrow('the pool is closed'), pool.close()]);
  });

  it('lets the process exit when it is idle, child agent and all', async () => {
    const script = `import { createPool } from './dist/index.js';
      const pool = await createPool({ threads: 1, listen: 0, isolation: 'process' });
      console.log((await pool.solve(${JSON.stringify(tinyModel)})).objective);`;
    expect(await startNode(['--input-type=module', '-e', script]).ended).toMatchObject({ code: 0, stdout: '23\n' });
  });

  it('names the option that is wrong', async () => {
    const { pool } = await openPool({ threads: 0, listen: 0 });
    await expect(createPool({ threads: 0, listen: pool.address })).rejects.toThrow(/cannot listen on .*EADDRINUSE/);
    await expect(createPool({ threads: 0 })).rejects.toThrow(/needs listen/);
    await expect(createPool({ waitAgents: 1 })).rejects.toThrow(/needs listen/);
    await expect(createPool({ listen: 'nowhere' })).rejects.toThrow(/listen must be HOST:PORT/);
    await expect(createPool({ listen: 0, token: ' ' })).rejects.toThrow(/token must be/);
    await expect(createPool({ isolation: 'vm' as never })).rejects.toThrow(/isolation must be thread or process/);
    if (!process.env.DSCIP_TOKEN) await expect(solve(tinyModel, { listen: 0 })).rejects.toThrow(/needs a token/);
  });
});

describe('dscip agent', () => {
  it('takes its token from standard input, and exits in mid-solve when that ends', async () => {
    const { pool, events } = await openPool({ threads: 0, listen: 0 });
    const { child, ended } = spawnAgent({ ...pool, token: '' }, '--token-file', '-', '--exit-with-stdin', '--quiet');
    child.stdin.write(`${pool.token}\n`);
    const job = startEndlessJob(pool);
    await eventually(() => expect(job.progress?.nodes).toBeGreaterThan(0));
    child.stdin.end();
    expect(await ended).toEqual({ code: 0, stderr: '' });
    await eventually(() => expect(events.at(-1)?.message).toMatch(/the agent was stopped/));
    await job.stop();
  });

  it('writes no file that a coordinator names in a parameter', async () => {
    const path = scratch();
    const { address, links } = await startListener();
    spawnAgent({ address: formatAddress(address), token: TOKEN });
    await eventually(() => expect(links).toHaveLength(1));
    const { link, reports } = links[0]!;
    const spec = { ...specOf(Buffer.from(tinyModel.text)), parameters: { 'visual/vbcfilename': path('tree.vbc') } };
    const subproblem = { model: 0, sides: new Int32Array(), values: new Float64Array() };
    link.send({ type: 'open', job: 1, spec });
    link.send({ type: 'solve', job: 1, task: 1, subproblem, variant: VARIANT });
    await eventually(() => expect(reports.at(-1)).toMatchObject({ type: 'failed', cause: 'input' }));
    expect(existsSync(path('tree.vbc'))).toBe(false);
  });

  it('exits with 2 for a wrong token or none, and with 1 when nobody listens', async () => {
    const { pool } = await openPool({ threads: 0, listen: 0 });
    const nobody = { address: formatAddress(await freeAddress()), token: TOKEN };
    const [wrong, none, alone] = await Promise.all([
      spawnAgent({ ...pool, token: 'wrong' }).ended,
      runCli(['agent', pool.address!], { env: { DSCIP_TOKEN: '' } }),
      spawnAgent(nobody, '--retry-for', '0').ended,
    ]);
    expect(wrong).toEqual({ code: 2, stderr: `dscip: cannot join ${pool.address}: the token is wrong\n` });
    expect(none).toMatchObject({ code: 2, stderr: expect.stringContaining('DSCIP_TOKEN') });
    expect(alone).toMatchObject({ code: 1, stderr: expect.stringContaining('cannot reach') });
  });
});
