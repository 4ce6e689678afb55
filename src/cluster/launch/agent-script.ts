import { type Address, isWildcard } from '../network/address.js';
import { packagePath } from '../../core/package-path.js';

export interface AgentPlan {
  /** Where the agent connects to. A wildcard host leaves it to the launcher to say where the coordinator is. */
  coordinator: Address;
  threads?: number | undefined;
  /** The path of `dscip` on the agent's host. */
  program?: string | undefined;
}

/** Shell words for what is known only on the agent's host. */
export interface HostFacts {
  coordinatorHost: string;
  name: string;
  /** An empty word leaves it to the agent. */
  threads: string;
}

/** One word of a POSIX shell that means exactly `text`. */
export function quote(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}

/**
 * A POSIX shell script that becomes an agent.
 *
 * The agent reads the token from standard input, where no process list shows it, and exits when that input ends. The
 * kernel ends it however the coordinator dies, so nothing is left behind even after kill -9.
 */
export function agentScript({ coordinator, threads, program }: AgentPlan, facts: HostFacts): string {
  return [
    program === undefined ? findDscip() : `set -- ${quote(program)}`,
    `host=${isWildcard(coordinator) ? facts.coordinatorHost : quote(coordinator.host)}`,
    'case $host in *:*) host="[$host]";; esac',
    `threads=${threads ?? facts.threads}`,
    `exec "$@" agent "$host:${coordinator.port}" --name=${facts.name} \${threads:+--threads=$threads} ` +
      '--token-file=- --exit-with-stdin --once --quiet',
  ].join('; ');
}

/** On a shared disk the agent is this very installation, with the same SCIP. Elsewhere it is the one on the PATH. */
function findDscip(): string {
  const [node, cli] = [quote(process.execPath), quote(packagePath('dist', 'cli.js'))];
  const sameScip = ['SCIP_LIBRARY', 'SCIPOPTDIR'].flatMap((name) => {
    const path = process.env[name];
    return path ? [`[ -e ${quote(path)} ] && export ${name}=${quote(path)}; `] : [];
  });
  return `if [ -x ${node} ] && [ -f ${cli} ]; then ${sameScip.join('')}set -- ${node} ${cli}; else set -- dscip; fi`;
}
