import { existsSync } from 'node:fs';
import { InputError } from '../../core/errors.js';
import { type AgentPlan, agentScript, quote } from './agent-script.js';
import type { Launch } from './launcher.js';

// OpenSSH hands host and user names to a shell in ProxyCommand and Match, so only plain ones are safe.
const DESTINATION = /^(ssh:\/\/)?(\w[\w.@-]*@)?(\w[\w.:-]*|::[\da-f:.]+|\[[\da-f:.]+\](:\d+)?)$/i;

const OPTIONS = ['BatchMode=yes', 'ConnectTimeout=15', 'ServerAliveInterval=15', 'RemoteCommand=none'];

/** Checks the hosts now, and gives the launches once the coordinator's port is known. */
export function sshLaunches(lists: string[], config: string | undefined): (plan: AgentPlan) => Launch[] {
  const hosts = lists.flatMap((list) => list.split(',').map((host) => host.trim())).filter(Boolean);
  if (hosts.length === 0) throw new InputError('--ssh needs at least one host');
  const bad = hosts.find((host) => !DESTINATION.test(host));
  if (bad !== undefined) {
    throw new InputError(`--ssh takes HOST, USER@HOST or ssh://USER@HOST:PORT, not ${JSON.stringify(bad)}`);
  }
  if (config !== undefined && !existsSync(config)) throw new InputError(`--ssh-config: there is no file ${config}`);

  const options = [
    ...(config === undefined ? [] : ['-F', config]),
    '-T',
    ...OPTIONS.flatMap((option) => ['-o', option]),
  ];
  return (plan) =>
    hosts.map((host) => {
      const script = agentScript(plan, {
        // The address that sshd sees us at works without DNS, and on the right interface.
        coordinatorHost: '"${SSH_CONNECTION%% *}"',
        name: quote(host.replace(/^ssh:\/\//i, '').replace(/^.*@/, '')),
        threads: "''",
      });
      // The login shell need not be a POSIX one.
      return {
        label: `ssh ${host}`,
        agents: 1,
        program: 'ssh',
        args: [...options, '--', host, `exec sh -c ${quote(script)}`],
      };
    });
}
