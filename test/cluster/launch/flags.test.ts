import { expect, test, vi } from 'vitest';
import { type ClusterFlags, withPool } from '../../../src/apps/cli/cluster-flags.js';
import { slurmLaunches } from '../../../src/cluster/launch/slurm.js';
import { sshLaunches } from '../../../src/cluster/launch/ssh.js';
import { InputError } from '../../../src/core/errors.js';
import { runCli, scratch, startCli } from '../../support/cli.js';
import { tinyModel } from '../../support/models.js';

const PATIENTLY = { timeout: 60_000 };
const noToken = { env: { DSCIP_TOKEN: '' } };

function waitingCoordinator() {
  const path = scratch({ 'model.lp': tinyModel.text })('model.lp');
  return startCli(['solve', path, '--json', '--quiet', '--threads=0', '--listen=0', '--wait-agents=1'], noToken);
}

test('with no token given, the printed command starts an agent', async () => {
  const { output, ended } = waitingCoordinator();
  const [, token, address] = await vi.waitUntil(
    () => /DSCIP_TOKEN=(\w+) dscip agent (\S+)/.exec(output.stderr),
    PATIENTLY,
  );
  expect((await runCli(['agent', address, '--once', '--threads=1'], { env: { DSCIP_TOKEN: token } })).code).toBe(0);
  expect(JSON.parse((await ended).stdout).objective).toBe(23);
});

test('Ctrl-C ends the wait for agents', async () => {
  const { child, output, ended } = waitingCoordinator();
  await vi.waitUntil(() => output.stderr.includes('listening'), PATIENTLY);
  child.kill('SIGINT');
  expect((await ended).code).toBe(130);
});

test.for<[object, string]>([
  [{ threads: 0 }, '--threads 0 needs --listen'],
  [{ threads: 1.5 }, '--threads must be a whole number'],
  [{ listen: ['1', '2'] }, '--listen is given more than once'],
  [{ listen: 'nowhere' }, '--listen must be HOST:PORT'],
  [{ 'wait-agents': 1 }, '--wait-agents needs --listen'],
  [{ listen: '0', advertise: 'a b' }, '--advertise must be a host name'],
  [{ ssh: [','] }, '--ssh needs at least one host'],
  [{ ssh: ['-V'] }, '--ssh takes HOST'],
  [{ ssh: ['a;b'] }, '--ssh takes HOST'],
  [{ ssh: ['node1:70000'] }, '--ssh takes HOST'],
])('refuses %j', async ([flags, message]) => {
  const refused = withPool(flags as ClusterFlags, new AbortController().signal, () => Promise.resolve());
  await expect(refused).rejects.toThrow(InputError);
  await expect(refused).rejects.toThrow(message);
});

test('--slurm is refused outside an allocation, and once for each task', () => {
  expect(() => slurmLaunches({})).toThrow('only inside an allocation');
  const step = { SLURM_JOB_ID: '1', SLURM_JOB_NUM_NODES: '2', SLURM_STEP_NUM_TASKS: '2' };
  expect(() => slurmLaunches(step)).toThrow('not through srun');
});

test('the time limit ends the wait for agents, and a warning says so', async () => {
  const path = scratch({ 'model.lp': tinyModel.text })('model.lp');
  const { stdout, stderr } = await runCli([
    'solve',
    path,
    '--json',
    '--listen=0',
    '--wait-agents=1',
    '--time-limit=0.2',
  ]);
  expect(JSON.parse(stdout).status).toBe('time-limit');
  expect(stderr).toMatch('warning: the time limit passed while waiting for agents');
});

const PLAN = { coordinator: { host: '127.0.0.1', port: 7400 } };

test("srun does not inherit the job's CPUs for each GPU", () => {
  const env = { SLURM_JOB_ID: '1', SLURM_JOB_NUM_NODES: '1', SLURM_CPUS_PER_GPU: '2', SLURM_GPUS: '1' };
  expect(slurmLaunches(env)(PLAN)[0].unset).toEqual(['SLURM_CPUS_PER_GPU']);
});

test.each([
  ['node1:2222', ['-p', '2222', '--', 'node1']],
  ['ssh://me@node1:2222', ['-p', '2222', '--', 'me@node1']],
  ['me@[::1]:2222', ['-p', '2222', '--', 'me@::1']],
  ['[::1]', ['--', '::1']],
  ['fd00::22', ['--', 'fd00::22']],
])('--ssh %s is given to ssh as %j', (host, login) => {
  const [{ args }] = sshLaunches([host], undefined)(PLAN);
  expect(args.slice(-1 - login.length, -1)).toEqual(login);
});
