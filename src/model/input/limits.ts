import { InputError } from '../../core/errors.js';

/** The most bytes that any input may have, compressed or not. It keeps positions in a file within 32 bits. */
export const MAX_BYTES = 2e9;

/** For what is read as one string: below the longest that Node can hold. */
export const MAX_TEXT_BYTES = 5e8;

/** Up to this size, reading takes less time than starting a thread for it. */
export const SMALL_BYTES = 1 << 19;

export class TooLargeError extends InputError {}

export function tooLarge(file: string, maxBytes: number, when = ''): TooLargeError {
  return new TooLargeError(`${file} is larger than the limit of ${maxBytes.toLocaleString('en-US')} bytes${when}`);
}
