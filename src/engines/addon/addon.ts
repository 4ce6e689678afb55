import { createRequire } from 'node:module';
import { messageOf } from '../../core/errors.js';
import { locateAddon } from './locate-addon.js';
import { locateScip } from './locate-scip.js';
import type { Addon } from './types.js';

export interface ScipInfo {
  version: string;
  /** Where it was found, in words for the user. */
  source: string;
  path: string;
}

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
  const refusals: string[] = [];
  for (const { source, libraries } of locateScip()) {
    try {
      return (scip = { source, ...bare.loadScip(libraries) });
    } catch (error) {
      refusals.push(`cannot use ${libraries.at(-1)} (${source}): ${messageOf(error)}`);
    }
  }
  throw new Error(`${refusals.join('; ') || 'SCIP 10 was not found'}: run \`dscip setup\``);
}

/** The addon with SCIP bound. */
export function loadAddon(): Addon {
  scipInfo();
  return loadBareAddon();
}
