import { realpathSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import type { ScipInfo } from '../../engines/addon/addon.js';
import { needsPreload, solverEnvironment } from '../../engines/addon/environment.js';
import { OR_TOOLS_VERSION } from '../../engines/addon/homes.js';
import { installedScips, namesAnotherVersion } from '../../engines/addon/locate-scip.js';
import { probeAddon, probeCpSat, probeScip, probeSolve } from './probe.js';
import { findPip, hasCbcDevelopmentFiles, isOnPath, missingBuildTools } from './tools.js';

export interface Finding {
  name: string;
  /** `failed` stops every solve; `absent` only takes a feature away. */
  state: 'ok' | 'absent' | 'failed';
  detail: string;
  advice?: string;
}

const OLDEST_NODE = 20;

/** What this host has and lacks. It changes nothing. */
export function examine(): Finding[] {
  const findings = [node(), addon()];
  const healthy = (): boolean => findings.every(({ state }) => state === 'ok');
  if (healthy()) findings.push(scip());
  if (healthy()) findings.push(trialSolve());
  return [
    ...findings,
    highs(),
    cpSat(),
    cbc(),
    launcher('Slurm', 'srun', '--slurm works only inside a Slurm allocation'),
    launcher('SSH', 'ssh', 'for --ssh: apt install openssh-client'),
  ];
}

export function formatFindings(findings: Finding[]): string {
  const indent = `\n${' '.repeat(20)}`;
  return findings
    .map(({ name, state, detail, advice }) => {
      const text = advice === undefined ? detail : `${detail}\n-> ${advice}`;
      return state.padEnd(8) + name.padEnd(12) + text.replaceAll('\n', indent);
    })
    .join('\n');
}

function node(): Finding {
  const detail = `${process.version} on ${process.platform} ${process.arch}, ${availableParallelism()} usable cores`;
  return parseInt(process.versions.node) >= OLDEST_NODE
    ? { name: 'Node', state: 'ok', detail }
    : { name: 'Node', state: 'failed', detail, advice: `install Node ${OLDEST_NODE} or later` };
}

function addon(): Finding {
  const found = probeAddon('dscip');
  if (found.ok) return { name: 'Addon', state: 'ok', detail: found.path };
  return { name: 'Addon', state: 'failed', detail: found.problem, advice: setUpWith(missingBuildTools()) };
}

function scip(): Finding {
  const found = probeScip();
  if (found.ok) {
    const detail = [`${found.version} from ${found.source}: ${found.path}`, ...passedOver(found)].join('\n');
    const advice = `a program that imports dscip needs LD_PRELOAD=${solverEnvironment().LD_PRELOAD} to use it, or \`isolation: 'process'\``;
    return { name: 'SCIP', state: 'ok', detail, ...(needsPreload() && { advice }) };
  }
  const advice = process.env.SCIP_LIBRARY
    ? 'point SCIP_LIBRARY at the libscip.so of SCIP 10, or unset it'
    : setUpWith(findPip() ? [] : ['python3-pip']);
  return { name: 'SCIP', state: 'failed', detail: [found.problem, ...passedOver()].join('\n'), advice };
}

/** A line for each other SCIP on this host. When none is `used`, the failure has named those that did not load. */
function passedOver(used?: ScipInfo): string[] {
  return installedScips().flatMap((candidate) => {
    const path = candidate.libraries.at(-1) ?? '';
    const line = (reason: string): string[] => [`passed over ${path} (${candidate.source}): ${reason}`];
    if (used && path === realpathSync(used.path)) return [];
    if (namesAnotherVersion(candidate)) return line('it is not SCIP 10');
    if (process.env.SCIP_LIBRARY) return line('SCIP_LIBRARY is set');
    if (!used) return [];
    return line(used.refused.find((refusal) => refusal.path === path)?.reason ?? 'it comes later in the search');
  });
}

function trialSolve(): Finding {
  const solved = probeSolve();
  if (solved.ok) return { name: 'Solving', state: 'ok', detail: 'a worker thread solved a tiny model' };
  return { name: 'Solving', state: 'failed', detail: solved.problem, advice: 'try another SCIP 10 with SCIP_LIBRARY' };
}

function highs(): Finding {
  const found = probeAddon('dscip_highs');
  if (found.ok) return { name: 'HiGHS', state: 'ok', detail: `${found.version}: ${found.path}` };
  return lacksEngine('HiGHS', found.problem);
}

function cpSat(): Finding {
  const found = probeCpSat();
  if (found.ok) return { name: 'CP-SAT', state: 'ok', detail: `${OR_TOOLS_VERSION}: ${found.path}` };
  return lacksEngine('CP-SAT', found.problem);
}

function lacksEngine(name: string, detail: string): Finding {
  const packages = [...missingBuildTools(), ...(findPip() ? [] : ['python3-pip'])];
  return { name, state: 'absent', detail, advice: `for faster solves: ${setUpWith(packages)}` };
}

function cbc(): Finding {
  const found = probeAddon('dscip_cbc');
  if (found.ok) return { name: 'CBC', state: 'ok', detail: found.path };
  const packages = [...(hasCbcDevelopmentFiles() ? [] : ['coinor-libcbc-dev', 'pkg-config']), ...missingBuildTools()];
  return { name: 'CBC', state: 'absent', detail: found.problem, advice: `for --solver cbc: ${setUpWith(packages)}` };
}

function launcher(name: string, command: string, advice: string): Finding {
  return isOnPath(command)
    ? { name, state: 'ok', detail: `${command} is on the PATH` }
    : { name, state: 'absent', detail: `${command} is not on the PATH`, advice };
}

function setUpWith(packages: string[]): string {
  return packages.length === 0 ? 'run `dscip setup`' : `apt install ${packages.join(' ')}, then run \`dscip setup\``;
}
