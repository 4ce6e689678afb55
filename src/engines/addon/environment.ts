// A process holds one C++ library, and Node loads the system's before any of our code runs. A SCIP that brings a newer
// one, as conda's does, loads only in a process that was started with that.
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { locateScip, type ScipCandidate } from './locate-scip.js';

const CPP_LIBRARY = 'libstdc++.so.6';
/** A C++ library needs the one of its own compiler. */
const SUPPORT_LIBRARY = 'libgcc_s.so.1';

/** The environment for a child process that will load SCIP. It reads a few folders, and loads nothing. */
export function solverEnvironment(): NodeJS.ProcessEnv {
  const [scip] = locateScip();
  const present = (process.env.LD_PRELOAD ?? '').split(/[ :]/).filter(Boolean);
  // LD_PRELOAD has no way to quote its separators.
  const missing = (scip ? librariesToPreload(scip) : []).filter(
    (file) => !present.includes(file) && !/[ :]/.test(file),
  );
  return missing.length === 0 ? { ...process.env } : { ...process.env, LD_PRELOAD: [...present, ...missing].join(':') };
}

/** Whether this process lacks a library that `solverEnvironment` would give it. */
export function needsPreload(): boolean {
  return solverEnvironment().LD_PRELOAD !== process.env.LD_PRELOAD;
}

/** The compiler's libraries that lie beside this SCIP, if they are newer than those of this process. */
export function librariesToPreload({ libraries }: ScipCandidate): string[] {
  const folder = dirname(libraries.at(-1) ?? '');
  const cppLibrary = join(folder, CPP_LIBRARY);
  if (!existsSync(cppLibrary)) return [];
  if (revisionIn(realpathSync(cppLibrary)) <= revisionIn(readFileSync('/proc/self/maps', 'latin1'))) return [];
  return [cppLibrary, join(folder, SUPPORT_LIBRARY)].filter((file) => existsSync(file));
}

/** Each release of GCC has a greater last number in libstdc++.so.6.0.N. */
function revisionIn(text: string): number {
  return Number(/libstdc\+\+\.so\.6\.0\.(\d+)/.exec(text)?.[1] ?? 0);
}
