/** What every version of the format shares: the magic bytes, the version, a body, and a checksum of all three. */
import { InputError, messageOf } from '../../core/errors.js';
import { type Checkpoint, readV1, writeV1 } from './layout-v1.js';
import { sha256 } from './sha256.js';

export const MAGIC = Buffer.from('dscip checkpoint');
const VERSION = 1;
const HEAD_BYTES = MAGIC.length + 4;
const CHECKSUM_BYTES = 32;

/** The parts of a checkpoint file. The state is read before the first await, so the caller may go on changing it. */
export async function seal(checkpoint: Checkpoint): Promise<Buffer[]> {
  const head = Buffer.alloc(HEAD_BYTES);
  head.writeUInt32LE(VERSION, MAGIC.copy(head));
  const body = writeV1(checkpoint);
  return [head, body, await sha256(head, body)];
}

/** Reads a file that starts with the magic bytes, or with as many of them as it has. */
export async function unseal(file: Buffer, path: string): Promise<Checkpoint> {
  const damaged = (why: string): InputError => new InputError(`the checkpoint ${path} is damaged: ${why}`);
  if (file.length < HEAD_BYTES + CHECKSUM_BYTES) throw damaged(file.length === 0 ? 'it is empty' : 'it is cut short');
  const content = file.subarray(0, -CHECKSUM_BYTES);
  if (!(await sha256(content)).equals(file.subarray(-CHECKSUM_BYTES))) throw damaged('its checksum does not match');

  const version = file.readUInt32LE(MAGIC.length);
  if (version > VERSION) {
    throw new InputError(
      `the checkpoint ${path} has format version ${version}, and this dscip reads up to ${VERSION}: update dscip`,
    );
  }
  try {
    return readV1(content.subarray(HEAD_BYTES));
  } catch (error) {
    throw damaged(messageOf(error));
  }
}
