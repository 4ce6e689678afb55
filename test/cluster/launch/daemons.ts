/** An sshd and a two-node Slurm cluster on loopback, each with its own ports, keys and configuration. */
import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { hostname, tmpdir, userInfo } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { vi } from 'vitest';
import { freePorts } from './processes.js';

const run = promisify(execFile);
const STARTING = { timeout: 50_000, interval: 100 };

function which(program: string): string | undefined {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'];
  return folders.map((folder) => join(folder, program)).find((path) => existsSync(path));
}

export const hasSsh = ['sshd', 'ssh', 'ssh-keygen'].every(which);
export const hasSlurm = process.getuid?.() === 0 && ['munged', 'slurmctld', 'slurmd', 'sbatch'].every(which);

class Daemons {
  readonly folder = mkdtempSync(join(tmpdir(), 'dscip-'));
  private readonly children: ChildProcess[] = [];

  write(name: string, lines: string[]): string {
    writeFileSync(join(this.folder, name), `${lines.join('\n')}\n`);
    return join(this.folder, name);
  }

  start(program: string, args: string[], env = process.env): void {
    this.children.unshift(spawn(which(program)!, args, { env, cwd: this.folder, stdio: 'ignore' }));
  }

  async stop(): Promise<void> {
    for (const child of this.children) if (child.kill('SIGKILL')) await once(child, 'exit');
    rmSync(this.folder, { recursive: true, force: true });
  }
}

/** In `config`, the hosts `alpha` and `beta` lead to the daemon, and `dead` to a port where nothing listens. */
export async function startSsh() {
  const daemons = new Daemons();
  const at = (name: string) => join(daemons.folder, name);
  const [port, deadPort] = await freePorts(2);
  for (const key of ['host', 'user']) await run('ssh-keygen', ['-q', '-t', 'ed25519', '-N', '', '-f', at(key)]);
  // Run as root, sshd insists on this empty folder, which its service would have made.
  if (process.getuid?.() === 0) mkdirSync('/run/sshd', { recursive: true });

  const server = daemons.write('sshd_config', [
    `ListenAddress 127.0.0.1:${port}`,
    `HostKey ${at('host')}`,
    `AuthorizedKeysFile ${at('user.pub')}`,
    'PidFile none',
    'StrictModes no',
    'PasswordAuthentication no',
    'KbdInteractiveAuthentication no',
  ]);
  const config = daemons.write('ssh_config', [
    'Host dead',
    `Port ${deadPort}`,
    'Host *',
    'HostName 127.0.0.1',
    `Port ${port}`,
    `User ${userInfo().username}`,
    `IdentityFile ${at('user')}`,
    'IdentitiesOnly yes',
    'IdentityAgent none',
    'KexAlgorithms curve25519-sha256',
    `UserKnownHostsFile ${daemons.write('known_hosts', [`[127.0.0.1]:${port} ${readFileSync(at('host.pub'))}`])}`,
  ]);
  daemons.start('sshd', ['-D', '-f', server]);
  await orStop(daemons, () => run('ssh', ['-F', config, '-o', 'BatchMode=yes', 'alpha', 'true']));
  return { config, port, folder: daemons.folder, stop: () => daemons.stop() };
}

/**
 * The nodes are `n1` and `n2`, with two cores each. Slurm's commands find them through `env`.
 * `lavish` ones are said to have two hardware threads in each core, and two GPUs.
 */
export async function startSlurm({ lavish = false } = {}) {
  const daemons = new Daemons();
  const at = (name: string) => join(daemons.folder, name);
  const [controller, first, second] = await freePorts(3);
  chmodSync(daemons.folder, 0o755);
  writeFileSync(at('munge.key'), randomBytes(128), { mode: 0o600 });
  daemons.start('munged', [
    '--foreground',
    ...['key', 'pid', 'log', 'seed'].map((file) => `--${file}-file=${at(`munge.${file}`)}`),
    `--socket=${at('munge.socket')}`,
  ]);
  await orStop(daemons, () => run('munge', ['--no-input', `--socket=${at('munge.socket')}`]));

  const hardware = lavish ? 'Sockets=1 CoresPerSocket=2 ThreadsPerCore=2 Gres=gpu:2' : 'CPUs=2';
  const node = `NodeHostname=${hostname().split('.')[0]} NodeAddr=127.0.0.1 ${hardware}`;
  if (lavish) daemons.write('gres.conf', ['Name=gpu File=/dev/null', 'Name=gpu File=/dev/zero']);
  const SLURM_CONF = daemons.write('slurm.conf', [
    'ClusterName=dscip',
    `SlurmctldHost=${hostname().split('.')[0]}(127.0.0.1)`,
    `SlurmctldPort=${controller}`,
    `AuthInfo=socket=${at('munge.socket')}`,
    `StateSaveLocation=${at('state')}`,
    `SlurmdSpoolDir=${at('spool-%n')}`,
    `SlurmctldPidFile=${at('slurmctld.pid')}`,
    `SlurmdPidFile=${at('%n.pid')}`,
    'SlurmdParameters=config_overrides',
    'SchedulerParameters=batch_sched_delay=0,sched_min_interval=0,bf_interval=1',
    'ProctrackType=proctrack/linuxproc',
    'TaskPlugin=task/none',
    'MpiDefault=none',
    'SelectType=select/cons_tres',
    ...(lavish ? ['SelectTypeParameters=CR_Core', 'GresTypes=gpu'] : ['SelectTypeParameters=CR_CPU']),
    'MailProg=/bin/true',
    `NodeName=n1 Port=${first} ${node}`,
    `NodeName=n2 Port=${second} ${node}`,
    'PartitionName=all Nodes=n1,n2 Default=YES',
  ]);
  const outside = Object.entries(process.env).filter(([name]) => !/^(SLURM|SBATCH|SALLOC|SRUN)/.test(name));
  const env = { ...Object.fromEntries(outside), SLURM_CONF };
  daemons.start('slurmctld', ['-D'], env);
  for (const name of ['n1', 'n2']) daemons.start('slurmd', ['-D', '-N', name], env);

  const slurm = async (program: string, ...args: string[]) =>
    (await run(program, args, { env, cwd: daemons.folder })).stdout.trim();
  await orStop(daemons, async () => {
    const states = await slurm('sinfo', '--noheader', '--format=%D %t');
    if (states !== '2 idle') throw new Error(`the nodes are not ready: ${states}`);
  });
  return {
    env,
    folder: daemons.folder,
    slurm,
    async stop() {
      await slurm('scancel', '--partition=all');
      await orStop(daemons, async () => {
        if ((await slurm('squeue', '--noheader')) !== '') throw new Error('jobs are still running');
      });
      await daemons.stop();
    },
  };
}

async function orStop(daemons: Daemons, ready: () => Promise<unknown>): Promise<void> {
  try {
    await vi.waitFor(ready, STARTING);
  } catch (error) {
    await daemons.stop();
    throw error;
  }
}
