import { existsSync } from 'node:fs';
import { InputError } from '../../core/errors.js';
import { type AgentPlan, agentScript, quote } from './agent-script.js';
import type { Launch } from './launcher.js';

// OpenSSH hands host and user names to a shell in ProxyCommand and Match, so only plain ones are safe.
const DESTINATION =
  /^(?:ssh:\/\/)?(?<user>\w[\w.@-]*@)?(?:(?<bare>[\da-f]*:[\da-f]*:[\da-f:.]*)|(?:(?<name>\w[\w.-]*)|\[(?<bracketed>[\da-f:.]+)\])(?::(?<port>\d+))?)$/i;

const OPTIONS = ['BatchMode=yes', 'ConnectTimeout=15', 'ServerAliveInterval=15', 'RemoteCommand=none'];

/** `login` is its arguments to ssh, which would read `node1:2222` and `[::1]` as names of hosts. */
function parseDestination(given: string): { given: string; login: string[] } {
  const { user = '', bare, name, bracketed, port } = DESTINATION.exec(given)?.groups ?? {};
  const host = bare ?? name ?? bracketed;
  if (host === undefined || (port !== undefined && !(Number(port) >= 1 && Number(port) <= 65_535))) {
    throw new InputError(`--ssh takes HOST, USER@HOST or USER@HOST:PORT, not ${JSON.stringify(given)}`);
  }
  return { given, login: [...(port === undefined ? [] : ['-p', port]), '--', user + host] };
}

/** Checks the hosts now, and gives the launches once the coordinator's port is known. */
export function sshLaunches(lists: string[], config: string | undefined): (plan: AgentPlan) => Launch[] {
  const hosts = lists.flatMap((list) => list.split(',').map((host) => host.trim())).filter(Boolean);
  if (hosts.length === 0) throw new InputError('--ssh needs at least one host');
  const destinations = hosts.map(parseDestination);
  if (config !== undefined && !existsSync(config)) throw new InputError(`--ssh-config: there is no file ${config}`);

  const options = [
    ...(config === undefined ? [] : ['-F', config]),
    '-T',
    ...OPTIONS.flatMap((option) => ['-o', option]),
  ];
  return (plan) =>
    destinations.map(({ given, login }) => {
      const script = agentScript(plan, {
        // The address that sshd sees us at works without DNS, and on the right interface.
        coordinatorHost: '"${SSH_CONNECTION%% *}"',
        name: quote(given.replace(/^ssh:\/\//i, '').replace(/^.*@/, '')),
        threads: "''",
      });
      // The login shell need not be a POSIX one.
      return {
        label: `ssh ${given}`,
        agents: 1,
        program: 'ssh',
        args: [...options, ...login, `exec sh -c ${quote(script)}`],
      };
    });
}
