// Native code is tried in a child process: a damaged library can crash whoever loads it, and none can be loaded twice.
import type { ScipInfo } from '../../engines/addon/addon.js';
import { solverEnvironment } from '../../engines/addon/environment.js';
import { fileOfAddon, locateAddon, type AddonName } from '../../engines/addon/locate-addon.js';
import { locateOrTools, surroundingsOf } from '../../engines/cp-sat/locate.js';
import { packagePath } from '../../core/package-path.js';
import { runTool } from './tools.js';

export type Probed<T> = ({ ok: true } & T) | { ok: false; problem: string };

export function probeAddon(name: AddonName): Probed<{ path: string; version?: string }> {
  const path = locateAddon(name);
  if (path === null) return { ok: false, problem: `${fileOfAddon(name)} is not built` };
  const loaded = name === 'dscip_cp_sat' ? probeProgram([path]) : probe<{ version?: string }>(['addon', path]);
  return loaded.ok ? { ...loaded, path } : { ok: false, problem: `${path} does not load: ${loaded.problem}` };
}

/** The program for CP-SAT, together with the library that it loads. */
export function probeCpSat(): Probed<{ path: string }> {
  const program = probeAddon('dscip_cp_sat');
  if (!program.ok) return program;
  const path = locateOrTools();
  if (path === null) return { ok: false, problem: 'its library is not there' };
  const loaded = probeProgram([program.path, path], surroundingsOf(path));
  return loaded.ok ? { ok: true, path } : { ok: false, problem: `${path} does not load: ${loaded.problem}` };
}

/** The SCIP that the commands would use, or a process with this environment. It needs an addon that loads. */
export function probeScip(env?: NodeJS.ProcessEnv): Probed<ScipInfo> {
  return probe<ScipInfo>(['scip'], env);
}

/** Solves a tiny model in a worker thread, as a user's program would. */
export function probeSolve(): Probed<object> {
  return probe(['solve']);
}

function probeProgram(command: string[], options?: Parameters<typeof runTool>[1]): Probed<object> {
  const { ok, complaint } = runTool(command, options);
  return ok ? { ok } : { ok, problem: complaint };
}

function probe<T = object>(args: string[], env = solverEnvironment()): Probed<T> {
  const { ok, stdout, complaint } = runTool([process.execPath, packagePath('dist', 'probe.js'), ...args], { env });
  // Set-up and doctor give advice of their own.
  return ok ? { ok, ...(JSON.parse(stdout) as T) } : { ok, problem: complaint.replace(/: run `dscip setup`$/, '') };
}
