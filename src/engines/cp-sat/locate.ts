import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { orToolsFolders } from '../addon/homes.js';

/** The library that holds CP-SAT, if set-up has fetched it. */
export function locateOrTools(): string | null {
  return (
    orToolsFolders()
      .map((folder) => join(folder, 'libortools.so.9'))
      .find((file) => existsSync(file)) ?? null
  );
}

/** Where and with what the program must run. Some libraries look for others in the working folder, and some nowhere. */
export function surroundingsOf(library: string): { cwd: string; env: NodeJS.ProcessEnv } {
  return { cwd: dirname(library), env: { LD_LIBRARY_PATH: '.' } };
}
