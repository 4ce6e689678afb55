import { constants } from 'node:fs';
import { access, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { InputError } from '../../core/errors.js';

/** Finds a path that cannot be written before the solve, and not after it. */
export async function checkWritable(flag: string, path: string | undefined): Promise<void> {
  if (path === undefined) return;
  const refusal = (why: string): InputError => new InputError(`cannot write ${flag} ${String(path)}: ${why}`);
  if (typeof path !== 'string') throw refusal('it is given more than once');
  const existing = await stat(path).catch(() => null);
  if (existing?.isDirectory()) throw refusal('it is a folder');
  await access(existing === null ? dirname(path) : path, constants.W_OK).catch((error: NodeJS.ErrnoException) => {
    throw refusal(error.code === 'ENOENT' ? 'its folder does not exist' : 'permission denied');
  });
}
