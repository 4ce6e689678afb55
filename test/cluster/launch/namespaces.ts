/** Three network namespaces on a bridge of their own: a coordinator's and two agents'. None touches the host's network. */
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import type { Result } from '../../../src/api/library/types.js';
import { cliPath } from '../../support/cli.js';

const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin`, DSCIP_TOKEN: 'the token of the namespaces' };
const COORDINATOR = '10.77.0.1';

export const hasNamespaces =
  spawnSync('unshare', ['--net', '--mount', 'ip', 'link', 'add', 'name', 'hub', 'type', 'bridge'], { env }).status ===
  0;

export function createNamespaces() {
  const [hub, ...hosts] = ['hub', 'east', 'west'].map((name) => `dscip-${process.pid}-${name}`);
  const ip = (words: string) => execFileSync('ip', words.split(' '), { env });
  const remove = () => [hub, ...hosts].forEach((name) => spawnSync('ip', ['netns', 'delete', name], { env }));
  try {
    ip(`netns add ${hub}`);
    ip(`-n ${hub} link add name hub up type bridge`);
    ip(`-n ${hub} address add ${COORDINATOR}/24 dev hub`);
    hosts.forEach((host, at) => {
      ip(`netns add ${host}`);
      ip(`-n ${hub} link add name port${at} up master hub type veth peer name eth0 netns ${host}`);
      ip(`-n ${host} address add 10.77.0.${at + 2}/24 dev eth0`);
      ip(`-n ${host} link set eth0 up`);
    });
  } catch (error) {
    remove();
    throw error;
  }

  function dscip(namespace: string, args: string[]) {
    const command = ['netns', 'exec', namespace, process.execPath, cliPath, ...args, '--quiet'];
    const child = spawn('ip', command, { env, stdio: ['ignore', 'pipe', 'inherit'] });
    onTestFinished(() => void child.kill('SIGKILL'));
    return child;
  }

  async function solve(model: string, ...flags: string[]): Promise<Result> {
    const address = `${COORDINATOR}:7400`;
    const coordinator = dscip(hub, [
      'solve',
      model,
      '--json',
      '--threads=0',
      `--listen=${address}`,
      '--wait-agents=2',
      ...flags,
    ]);
    for (const host of hosts) dscip(host, ['agent', address, '--threads=1', `--name=${host.split('-').at(-1)}`]);
    const [output] = await Promise.all([text(coordinator.stdout), once(coordinator, 'exit')]);
    return JSON.parse(output);
  }
  return { solve, remove };
}
