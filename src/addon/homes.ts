import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { packagePath } from '../support/package-path.js';

/** The SCIP that set-up fetches when the host has none. */
export const OWN_SCIP_VERSION = '10.0.2';

/** Where set-up puts things when the package's folder is read-only, or null for a user without a home. */
export function userCache(): string | null {
  const cache = process.env.XDG_CACHE_HOME;
  if (cache !== undefined && isAbsolute(cache)) return join(cache, 'dscip');
  try {
    return join(homedir(), '.cache', 'dscip');
  } catch {
    return null;
  }
}

/** The folders that may hold dscip's own copy of SCIP, best first. Hosts of several kinds may share a home. */
export function ownScipFolders(): string[] {
  return [packagePath('.cache'), userCache()]
    .filter((home) => home !== null)
    .map((home) => join(home, `scip-${OWN_SCIP_VERSION}-${process.arch}`));
}
