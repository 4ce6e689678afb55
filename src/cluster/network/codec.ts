import { promisify } from 'node:util';
import { constants, deflateRaw, inflateRaw } from 'node:zlib';
import { Encoder, ExtensionCodec, decode } from '@msgpack/msgpack';
import { messageOf } from '../../core/errors.js';
import { MAX_MESSAGE_BYTES, ProtocolError } from './protocol.js';

/** A message as it travels. */
export interface Packet {
  bytes: Uint8Array;
  deflated: boolean;
}

/** Below this, the trip to zlib's thread takes longer than the bytes that it saves. */
const DEFLATE_FROM_BYTES = 8 * 1024;
/** Each chunk costs a turn of the event loop. */
const ZLIB_CHUNK_BYTES = 256 * 1024;

const extensionCodec = new ExtensionCodec();
for (const [type, Numbers] of [
  [1, Int32Array],
  [2, Float64Array],
] as const) {
  // The wire is little-endian, like every machine that the addon is built for.
  extensionCodec.register({
    type,
    encode: (value) =>
      value instanceof Numbers ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength) : null,
    // The copy aligns the numbers.
    decode: (bytes) => new Numbers(new Uint8Array(bytes).buffer),
  });
}

/** Small messages are packed at once, and large ones are compressed off the event loop. */
export function pack(message: object, compress: boolean): Packet | Promise<Packet> {
  // A reused encoder would keep the buffer of its largest message for ever.
  const bytes = new Encoder({ extensionCodec, initialBufferSize: 256 }).encodeSharedRef(message);
  if (bytes.length > MAX_MESSAGE_BYTES) {
    return Promise.reject(new Error(`a message of ${bytes.length} bytes is over the limit of ${MAX_MESSAGE_BYTES}`));
  }
  if (!compress || bytes.length < DEFLATE_FROM_BYTES) return { bytes, deflated: false };
  return promisify(deflateRaw)(bytes, { level: constants.Z_BEST_SPEED, chunkSize: ZLIB_CHUNK_BYTES }).then((small) =>
    small.length < bytes.length ? { bytes: small, deflated: true } : { bytes, deflated: false },
  );
}

export async function inflate(bytes: Uint8Array, maxBytes: number): Promise<Uint8Array> {
  try {
    return await promisify(inflateRaw)(bytes, { maxOutputLength: maxBytes, chunkSize: ZLIB_CHUNK_BYTES });
  } catch (error) {
    throw new ProtocolError(`cannot inflate a message: ${messageOf(error)}`);
  }
}

export function unpack(bytes: Uint8Array): unknown {
  try {
    // The decoder allocates an array by its stated length, and each element takes at least a byte.
    return decode(bytes, { extensionCodec, maxArrayLength: bytes.length });
  } catch (error) {
    throw new ProtocolError(`cannot decode a message: ${messageOf(error)}`);
  }
}
