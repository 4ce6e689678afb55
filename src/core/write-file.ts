import { constants, type Stats } from 'node:fs';
import { access, open, readlink, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { DscipError, InputError, messageOf } from './errors.js';

type Content = string | Uint8Array | Uint8Array[];

export interface WriteOptions {
  /** Resolve only once the file would outlast a power cut. */
  durable?: boolean;
  /** The permissions of a file that does not exist yet. */
  mode?: number;
}

type Destination =
  /** A regular file, behind any symbolic links. `existing` is null for a new one. */
  | { kind: 'file'; path: string; existing: Stats | null }
  /** A pipe, a device or an open descriptor, none of which can be replaced. */
  | { kind: 'stream'; path: string }
  | { kind: 'printed'; stream: NodeJS.WriteStream };

/** Linux gives up after as many. */
const MOST_LINKS = 40;
/** The folder takes no new file, or the file is a mount point, as one that is mounted into a container is. */
const IRREPLACEABLE = ['EACCES', 'EPERM', 'EROFS', 'EBUSY'];

/** Writes a file so that a failure or a crash leaves its old content. Its permissions, and links to it, are kept. */
export async function writeWhole(path: string, content: Content, options: WriteOptions = {}): Promise<void> {
  const parts = typeof content === 'string' ? [Buffer.from(content)] : [content].flat();
  try {
    const destination = await destinationOf(path);
    if (destination.kind === 'printed') return await print(destination.stream, Buffer.concat(parts));
    if (destination.kind === 'stream') return await writeFile(destination.path, parts, { flag: 'a' });
    await replace(destination.path, destination.existing, parts, options).catch((error: unknown) => {
      if (destination.existing === null || options.durable || !IRREPLACEABLE.includes(codeOf(error))) throw error;
      return overwrite(destination.path, Buffer.concat(parts));
    });
  } catch (error) {
    throw new DscipError('ERR_DSCIP_WRITE', `cannot write ${path}: ${causeOf(error)}`, { cause: error });
  }
}

/**
 * Finds a path that cannot be written before the work, and not after it. `label` is the option that gave the path.
 * `keep` lists the run's other files, which the path must not replace.
 */
export async function checkWritable(
  label: string,
  path: string | undefined,
  keep: readonly (string | undefined)[] = [],
): Promise<void> {
  if (path === undefined) return;
  try {
    if (typeof path !== 'string') throw new Error('it is given more than once');
    const destination = await destinationOf(path);
    if (destination.kind === 'stream') await access(destination.path, constants.W_OK);
    if (destination.kind !== 'file') return;
    if (destination.existing === null) await rehearseReplacing(destination.path);
    for (const other of keep) {
      if (other !== undefined && (await sameFile(path, other))) {
        throw new Error(`it would replace ${other}, which this run needs for something else`);
      }
    }
  } catch (error) {
    const cause = codeOf(error) === 'ENOENT' ? 'its folder does not exist' : causeOf(error);
    throw new InputError(`cannot write ${label} ${String(path)}: ${cause}`, { cause: error });
  }
}

/** Throws what replacing the file would throw for want of a folder or a permission, and leaves the file as it is. */
export async function rehearseReplacing(path: string): Promise<void> {
  const draft = draftOf(path);
  await writeFile(draft, '', { flag: 'wx' });
  await rm(draft);
}

/** Whether two paths lead to one regular file, which need not exist yet. */
export async function sameFile(first: string, second: string): Promise<boolean> {
  const [a, b] = await Promise.all([first, second].map((path) => follow(path).catch(() => null)));
  if (a?.kind !== 'file' || b?.kind !== 'file') return false;
  if (a.existing === null || b.existing === null) return a.path === b.path;
  return a.existing.dev === b.existing.dev && a.existing.ino === b.existing.ino;
}

/** Why a file operation failed. A system error's own message would name a temporary file. */
export function causeOf(error: unknown): string {
  if (error instanceof DscipError && error.cause !== undefined) return causeOf(error.cause);
  if (codeOf(error) === 'ENOSPC') return 'the disk is full (no space left on device)';
  return getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1] ?? messageOf(error);
}

export function isDiskFull(error: unknown): boolean {
  return error instanceof DscipError ? isDiskFull(error.cause ?? {}) : ['ENOSPC', 'EDQUOT'].includes(codeOf(error));
}

function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? '';
}

async function destinationOf(path: string): Promise<Destination> {
  const destination = await follow(path);
  // A rename would replace even a file that is protected against writing.
  if (destination.kind === 'file' && destination.existing !== null) await access(destination.path, constants.W_OK);
  return destination;
}

/** Follows links one by one, since `realpath` fails on one that dangles, and sees through /dev/stdout. */
async function follow(path: string, links = 0): Promise<Destination> {
  if (path === '') throw new Error('it is not the name of a file');
  if (links > MOST_LINKS) throw new Error('its symbolic links form a loop');
  const folder = await realpath(dirname(path));
  const name = basename(path);
  const real = join(folder, name);
  if (folder === `/proc/${process.pid}/fd` || folder === '/dev/fd') {
    if (name !== '1' && name !== '2') return { kind: 'stream', path: real };
    return { kind: 'printed', stream: name === '1' ? process.stdout : process.stderr };
  }
  const link = await readlink(real).catch(() => null);
  if (link !== null) return follow(isAbsolute(link) ? link : `${folder}/${link}`, links + 1);
  const existing = await stat(real).catch((error: unknown) => {
    if (codeOf(error) !== 'ENOENT') throw error;
    return null;
  });
  if (existing?.isDirectory() || path.endsWith('/')) throw new Error('it is a folder');
  return existing === null || existing.isFile()
    ? { kind: 'file', path: real, existing }
    : { kind: 'stream', path: real };
}

function print(stream: NodeJS.WriteStream, bytes: Uint8Array): Promise<void> {
  return new Promise((resolve, reject) =>
    // A reader that has seen enough, such as `head`, is no failure.
    stream.write(bytes, (error) => (error && codeOf(error) !== 'EPIPE' ? reject(error) : resolve())),
  );
}

function draftOf(path: string): string {
  // A name has at most 255 bytes.
  return join(dirname(path), `${basename(path).slice(0, 60)}.${Math.random().toString(16).slice(2, 10)}.tmp`);
}

async function replace(
  path: string,
  existing: Stats | null,
  parts: Uint8Array[],
  options: WriteOptions,
): Promise<void> {
  const draft = draftOf(path);
  const file = await open(draft, 'wx', existing === null ? options.mode : 0o600);
  try {
    try {
      if (existing !== null) {
        // Only root may give a file away, and some file systems have neither owners nor modes.
        await file
          .chown(existing.uid, existing.gid)
          .catch(() => file.chown(-1, existing.gid))
          .catch(() => undefined);
        await file.chmod(existing.mode & 0o777).catch(() => undefined);
      }
      await writeFile(file, parts);
      if (existing !== null || options.durable) await file.sync();
    } finally {
      await file.close();
    }
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true });
    throw error;
  }
  if (options.durable) await syncFolder(dirname(path));
}

/** Writes in place. The file grows first, so that a full disk shows before any of the old content is touched. */
async function overwrite(path: string, bytes: Uint8Array): Promise<void> {
  const file = await open(path, constants.O_WRONLY);
  try {
    const { size } = await file.stat();
    await writeFile(path, bytes.subarray(size), { flag: 'a' }).catch(async (error: unknown) => {
      await file.truncate(size);
      throw error;
    });
    await writeFile(file, bytes);
    await file.truncate(bytes.length);
  } finally {
    await file.close();
  }
}

async function syncFolder(path: string): Promise<void> {
  const folder = await open(path, 'r');
  try {
    await folder.sync();
  } catch (error) {
    // Some network file systems cannot sync a folder. The rename is then as durable as they make it.
    if (codeOf(error) !== 'EINVAL') throw error;
  } finally {
    await folder.close();
  }
}
