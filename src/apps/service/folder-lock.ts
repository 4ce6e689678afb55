import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { open, readdir, rm } from 'node:fs/promises';
import { connect, createServer } from 'node:net';
import { InputError } from '../../core/errors.js';

const LOCK_NAME = /^lock-[0-9a-f]{16}$/;

/**
 * Claims a folder for this process, and returns the function that gives it up.
 *
 * The claim is a listening socket in the folder, so it ends with the process however that dies, and no process id can
 * be mistaken for another. Each claimant listens first and then tries the others: of two that start at once, at least
 * one sees the other.
 */
export async function lockFolder(folder: string): Promise<() => Promise<void>> {
  const handle = await open(folder, 'r');
  // The path of a socket may have only 107 bytes.
  const shortPath = `/proc/self/fd/${handle.fd}`;
  const own = `lock-${randomBytes(8).toString('hex')}`;
  const server = createServer((socket) => socket.destroy()).unref();
  const release = async (): Promise<void> => {
    await new Promise((resolve) => server.close(resolve));
    await handle.close();
  };
  try {
    await once(server.listen(`${shortPath}/${own}`), 'listening');
    for (const name of await readdir(folder)) {
      if (name === own || !LOCK_NAME.test(name)) continue;
      if (await isHeld(`${shortPath}/${name}`)) {
        throw new InputError(`another dscip service is using ${folder}: stop it, or choose another folder with --data`);
      }
      await rm(`${shortPath}/${name}`, { force: true });
    }
  } catch (error) {
    await release();
    throw error;
  }
  return release;
}

function isHeld(path: string): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(path, () => {
      socket.destroy();
      resolve(true);
    });
    socket.on('error', ({ code }: NodeJS.ErrnoException) => resolve(code !== 'ECONNREFUSED' && code !== 'ENOENT'));
  });
}
