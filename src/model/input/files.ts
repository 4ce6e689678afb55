import { open, type FileHandle } from 'node:fs/promises';
import { setImmediate } from 'node:timers/promises';
import { allocateBytes } from '../builder/text-writer.js';
import { InputError, messageOf } from '../../core/errors.js';
import { tooLarge } from './limits.js';

/** Copying this much takes a few milliseconds. */
const SLICE = 1 << 22;

const CAUSES: Record<string, string> = {
  ENOENT: 'no such file',
  ENOTDIR: 'no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
};

export async function readBytes(path: string, maxBytes: number): Promise<Buffer> {
  let file: FileHandle | undefined;
  try {
    file = await open(path);
    const { size } = await file.stat();
    if (size > maxBytes) throw tooLarge(path, maxBytes);
    // A pipe has no size.
    if (size === 0) return await readStream(file.createReadStream({ autoClose: false }), path, maxBytes);
    const bytes = allocateBytes(size);
    for (let at = 0; at < size;) {
      const { bytesRead } = await file.read(bytes, at, size - at, at);
      if (bytesRead === 0) return bytes.subarray(0, at);
      at += bytesRead;
    }
    return bytes;
  } catch (error) {
    if (error instanceof InputError) throw error;
    const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
    throw new InputError(`cannot read ${path}: ${cause}`, { cause: error });
  } finally {
    await file?.close();
  }
}

export async function readStream(stream: AsyncIterable<Uint8Array>, name: string, maxBytes: number): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    if ((size += chunk.length) > maxBytes) throw tooLarge(name, maxBytes);
    chunks.push(chunk);
  }
  return joinGently(chunks);
}

/** Like `joinBytes`, but lets the event loop run between slices. */
export async function joinGently(chunks: Uint8Array[]): Promise<Buffer> {
  const joined = allocateBytes(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let at = 0;
  let pausedAt = 0;
  for (const chunk of chunks) {
    for (let from = 0; from < chunk.length; from += SLICE) {
      const slice = chunk.subarray(from, from + SLICE);
      joined.set(slice, at);
      at += slice.length;
      if (at - pausedAt >= SLICE) pausedAt = await setImmediate(at);
    }
  }
  return joined;
}

/** UTF-8, with the event loop running between slices. */
export async function encodeGently(text: string): Promise<Buffer> {
  if (text.length <= SLICE) return Buffer.from(text);
  const chunks: Buffer[] = [];
  for (let from = 0; from < text.length; await setImmediate()) {
    const splitsPair = (text.codePointAt(from + SLICE - 1) ?? 0) > 0xffff;
    chunks.push(Buffer.from(text.slice(from, (from += SLICE + Number(splitsPair)))));
  }
  return joinGently(chunks);
}
