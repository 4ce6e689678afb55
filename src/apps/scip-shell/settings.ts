import { existsSync } from 'node:fs';
import { readSettings } from '../../model/input/index.js';
import type { Setting } from '../modelling/keywords.js';
import type { Log } from './log.js';

const DEFAULT_FILE = 'scip.set';

/** The file in the current folder that SCIP reads when it is given none. */
export function defaultSettingsFile(): string | undefined {
  return existsSync(DEFAULT_FILE) ? DEFAULT_FILE : undefined;
}

export async function loadSettings(path: string | undefined, log: Log): Promise<Setting[]> {
  if (path === undefined) return [];
  log.print([`reading user parameter file <${path}>`]);
  return Object.entries(await readSettings(path));
}
