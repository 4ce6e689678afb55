import { randomBytes } from 'node:crypto';
import { createReadStream } from 'node:fs';
import type { Readable } from 'node:stream';
import { InputError, messageOf } from '../../core/errors.js';

const MAX_LINE_BYTES = 4096;

/** 192 random bits, in characters that no shell or URL treats specially. */
export function generateToken(): string {
  return randomBytes(24).toString('hex');
}

/**
 * The first line of `tokenFile` (`-` is standard input, which stays open), or else DSCIP_TOKEN, or else undefined.
 * White space around a token is not part of it.
 */
export async function readToken({ tokenFile }: { tokenFile?: string | undefined } = {}): Promise<string | undefined> {
  if (tokenFile === undefined) return process.env.DSCIP_TOKEN?.trim() || undefined;

  // yargs reads the value of `--token-file -` as an empty string, unless the flag has `nargs`.
  const fromStdin = tokenFile === '-' || tokenFile === '';
  const source = fromStdin ? 'standard input' : tokenFile;
  const stream = fromStdin ? process.stdin : createReadStream(tokenFile);
  let token: string;
  try {
    token = firstLine(await readPastLineEnd(stream));
  } catch (error) {
    throw new InputError(`cannot read the token from ${source}: ${messageOf(error)}`);
  } finally {
    if (!fromStdin) stream.destroy();
  }
  if (token === '') throw new InputError(`the first line of ${source} holds no token`);
  return token;
}

function firstLine(bytes: Buffer): string {
  // Windows PowerShell redirects text into UTF-16.
  const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8';
  const [line = ''] = new TextDecoder(encoding).decode(bytes, { stream: true }).split(/[\r\n]/, 1);
  if (Buffer.byteLength(line) > MAX_LINE_BYTES) throw new Error(`its first line is over ${MAX_LINE_BYTES} bytes long`);
  if (/[\p{Cc}\ufffd]/u.test(line.trim())) throw new Error('it is not text in UTF-8');
  return line.trim();
}

function readPastLineEnd(stream: Readable): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    let bytes = Buffer.alloc(0);
    const finish = (): void => {
      stream.off('data', take).off('end', finish).pause();
      resolve(bytes);
    };
    const take = (chunk: Buffer): void => {
      bytes = Buffer.concat([bytes, chunk]);
      if (chunk.includes('\n') || bytes.length > 2 * MAX_LINE_BYTES + 2) finish();
    };
    stream.on('data', take).on('end', finish).once('error', reject);
  });
}
