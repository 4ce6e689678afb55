import { randomUUID } from 'node:crypto';
import { access, constants, mkdir, mkdtemp, rename, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Creates the first of these folders that this user may write to. */
export async function firstWritable(folders: string[]): Promise<string> {
  for (const folder of folders) {
    try {
      await mkdir(folder, { recursive: true });
      await access(folder, constants.W_OK);
      return folder;
    } catch {
      continue;
    }
  }
  throw new Error(`cannot write to ${folders.join(' or ')}: set XDG_CACHE_HOME to a folder that you may write to`);
}

/** A file appears whole or not at all, so set-ups may overlap each other and running solves without a lock. */
export async function placeFile(folder: string, name: string, bytes: Uint8Array, mode = 0o666): Promise<void> {
  const partial = join(folder, `.partial-${randomUUID()}`);
  try {
    await writeFile(partial, bytes, { flush: true, mode });
    await rename(partial, join(folder, name));
  } finally {
    await rm(partial, { force: true });
  }
}

export async function inScratchFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), 'dscip-setup-'));
  try {
    return await work(folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
