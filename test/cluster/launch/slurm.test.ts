import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { quote } from '../../../src/cluster/launch/agent-script.js';
import type { Result } from '../../../src/api/library/types.js';
import { cliPath, projectRoot } from '../../support/cli.js';
import { endlessModel, tinyModel } from '../../support/models.js';
import { hasSlurm, startSlurm } from './daemons.js';
import { freePorts, processesWith } from './processes.js';

const PATIENTLY = { timeout: 60_000, interval: 100 };

describe.skipIf(!hasSlurm)('--slurm', () => {
  let cluster: Awaited<ReturnType<typeof startSlurm>>;
  const at = (name: string) => join(cluster.folder, name);
  const read = (name: string) => readFileSync(at(name), 'utf8');
  const until = (check: () => unknown) => vi.waitFor(check, PATIENTLY);
  const untilIdle = () => until(async () => expect(await cluster.slurm('squeue', '--noheader')).toBe(''));

  beforeAll(async () => {
    cluster = await startSlurm();
    mkdirSync(at('bin'));
    writeFileSync(at('bin/dscip'), `#!/bin/sh\nexec ${quote(process.execPath)} ${quote(cliPath)} "$@"\n`, {
      mode: 0o755,
    });
    Object.assign(cluster.env, {
      PATH: `${at('bin')}:${process.env.PATH}`,
      DSCIP_TOKEN: `secret-${process.pid}-token`,
    });
    writeFileSync(at('tiny.lp'), tinyModel.text);
    writeFileSync(at('endless.lp'), endlessModel().text);
  });
  afterAll(() => cluster?.stop());

  test("gives each node an agent with the job's cores there", async () => {
    const output = await cluster.slurm(
      'salloc',
      '-N2',
      '-n3',
      'dscip',
      'solve',
      'tiny.lp',
      '--slurm',
      '--json',
      '--split=2',
    );
    const result: Result = JSON.parse(output);
    expect(result.objective).toBe(23);
    expect(result.workers.map(({ host }) => host).sort()).toEqual(['n1', 'n1', 'n2']);
  });

  test('goes on without a dead agent, and ends its step when the coordinator is killed', async () => {
    const [port] = await freePorts(1);
    // The allocation outlives the coordinator, so that it is not Slurm that cleans up.
    const script = `dscip solve endless.lp --slurm --listen ${port} 2>log & echo $! >pid; sleep 600`;
    const job = await cluster.slurm('sbatch', '--parsable', '-N2', '--wrap', script);
    await until(() => expect(read('log')).toMatch(/record +\d/));
    expect(processesWith(`secret-${process.pid}-token`)).toEqual([]);
    const agents = () => processesWith(`agent 127.0.0.1:${port}`);
    expect(agents()).toHaveLength(2);

    process.kill(agents()[0].pid, 'SIGKILL');
    await until(() => expect(read('log')).toMatch('busy 1/1'));
    process.kill(Number(read('pid')), 'SIGKILL');
    await until(() => expect(processesWith(`:${port}`)).toEqual([]));
    await until(async () => expect(await cluster.slurm('squeue', '--steps', '--format=%j')).not.toMatch('dscip-agent'));
    await cluster.slurm('scancel', job);
    await untilIdle();
  });

  test('the sbatch example saves a checkpoint at the signal, and resumes from it', async () => {
    const example = join(projectRoot, 'examples/deploy/solve.sbatch');
    const submit = (name: string, ...flags: string[]) =>
      cluster.slurm(
        'sbatch',
        '--parsable',
        '-N2',
        '-o',
        `${name}.json`,
        '-e',
        `${name}.log`,
        example,
        'endless.lp',
        '--json',
        '--agent-threads=1',
        ...flags,
      );

    const job = await submit('first');
    await until(() => expect(read('first.log')).toMatch(/record +\d/));
    await cluster.slurm('scancel', '--batch', '--signal=TERM', job);
    await untilIdle();
    const first: Result = JSON.parse(read('first.json'));
    expect(first.status).toBe('interrupted');
    expect(existsSync(at('endless.lp.sol'))).toBe(true);

    await submit('second', '--time-limit=0');
    await untilIdle();
    expect(JSON.parse(read('second.json'))).toMatchObject({ status: 'time-limit', objective: first.objective });
  });
});

describe.skipIf(!hasSlurm)('--slurm on nodes with hardware threads and GPUs', () => {
  let cluster: Awaited<ReturnType<typeof startSlurm>>;
  beforeAll(async () => {
    cluster = await startSlurm({ lavish: true });
    writeFileSync(join(cluster.folder, 'tiny.lp'), tinyModel.text);
  });
  afterAll(() => cluster?.stop());

  test.each([
    ['-N1 --gpus=2 --ntasks-per-gpu=1', ['n1', 'n1']],
    ['-N1 -n1 --threads-per-core=1 : -N1 -n2 --hint=nomultithread', ['n1', 'n2', 'n2']],
  ])('salloc %s gives the workers %j', async (allocation, hosts) => {
    const command = [process.execPath, cliPath, 'solve', 'tiny.lp', '--slurm', '--json', '--strategy=race'];
    const result: Result = JSON.parse(await cluster.slurm('salloc', ...allocation.split(' '), ...command));
    expect(result.workers.map(({ host }) => host).sort()).toEqual(hosts);
  });
});
