import { writeSync } from 'node:fs';
import { createRequire } from 'node:module';
import { messageOf } from '../../core/errors.js';
import { librariesToPreload } from './environment.js';
import { locateAddon } from './locate-addon.js';
import { locateScip, type ScipCandidate } from './locate-scip.js';
import type { Addon } from './types.js';

export interface ScipInfo {
  version: string;
  /** Where it was found, in words for the user. */
  source: string;
  path: string;
  /** The copies that came earlier in the search and did not load. */
  refused: { path: string; source: string; reason: string }[];
}

const OLD_CPP_LIBRARY = 'it needs a newer C++ library than the one that this process has loaded';

let addon: Addon | undefined;
let scip: ScipInfo | undefined;

/** The addon without SCIP, which is enough for inboxes. */
export function loadBareAddon(): Addon {
  if (addon !== undefined) return addon;
  const file = locateAddon('dscip');
  if (file === null) throw new Error('the native addon is not built: run `dscip setup`');
  try {
    return (addon = createRequire(import.meta.url)(file) as Addon);
  } catch (error) {
    throw new Error(`cannot load the native addon (${messageOf(error)}): run \`dscip setup\``, { cause: error });
  }
}

/** Binds the first usable SCIP. */
export function scipInfo(): ScipInfo {
  if (scip !== undefined) return scip;
  const bare = loadBareAddon();
  const refused: ScipInfo['refused'] = [];
  const candidates = locateScip();
  for (const candidate of candidates) {
    try {
      const loaded = bare.loadScip(candidate.libraries);
      // Another thread may have bound a later one already.
      const { source } = candidates.find(({ libraries }) => libraries.at(-1) === loaded.path) ?? candidate;
      scip = { source, ...loaded, refused };
      break;
    } catch (error) {
      const path = candidate.libraries.at(-1) ?? '';
      refused.push({ path, source: candidate.source, reason: reasonFor(candidate, messageOf(error)) });
    }
  }
  const refusals = refused.map(({ path, source, reason }) => `cannot use ${path} (${source}): ${reason}`);
  if (scip === undefined) throw new Error(`${refusals.join('; ') || 'SCIP 10 was not found'}: run \`dscip setup\``);
  // The user installed that SCIP to have it used.
  for (const refusal of refusals.filter((text) => text.includes(OLD_CPP_LIBRARY))) {
    warn(`dscip uses ${scip.path}, since it ${refusal}`);
  }
  return scip;
}

/** A worker thread's `process.stderr` goes through the main thread, which may end before it has written anything. */
function warn(text: string): void {
  try {
    writeSync(2, `Warning: ${text}\n`);
  } catch {
    // A closed standard error is no reason not to solve.
  }
}

function reasonFor(candidate: ScipCandidate, complaint: string): string {
  const lacking = /\b(CXXABI|GLIBCXX|GCC)_[\d.]+/.exec(complaint)?.[0];
  if (lacking === undefined) return complaint;
  const preload = librariesToPreload(candidate).join(':');
  const remedy = preload
    ? `start Node with LD_PRELOAD=${preload}, or solve with \`isolation: 'process'\``
    : 'start Node with LD_PRELOAD set to the libstdc++.so.6 that it was built with';
  return `${OLD_CPP_LIBRARY} (${lacking}). To use it, ${remedy}`;
}

/** The addon with SCIP bound. */
export function loadAddon(): Addon {
  scipInfo();
  return loadBareAddon();
}
