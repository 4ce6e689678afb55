import { InputError, messageOf } from '../../core/errors.js';
import { tooLarge } from './limits.js';
import { asGzip, chooseEntry } from './zip.js';

/** Node unpacks gzip and zip itself, and the system's tools do the rest. */
const COMPRESSIONS = [
  { kind: 'gzip', magic: '\x1f\x8b', tool: null },
  { kind: 'bzip2', magic: 'BZh', tool: 'bzip2' },
  { kind: 'xz', magic: '\xfd7zXZ\0', tool: 'xz' },
  { kind: 'zstd', magic: '\x28\xb5\x2f\xfd', tool: 'zstd' },
  { kind: 'zip', magic: 'PK\x03\x04', tool: null },
] as const;

/** Deflate cannot shrink data by more than this. */
const BEST_GZIP_RATIO = 1032;

export const COMPRESSED_ENDING = /\.(?:gz|bz2|xz|zst|zip)$/i;

export function compressionOf(bytes: Buffer): (typeof COMPRESSIONS)[number] | undefined {
  const start = bytes.toString('latin1', 0, 6);
  return COMPRESSIONS.find(({ magic }) => start.startsWith(magic));
}

/**
 * The content of the bytes, whatever their file is called, and its name within a zip archive. `isWanted` chooses among
 * an archive's files. This blocks, so large inputs come here on a thread.
 */
export async function decompress(
  bytes: Buffer,
  file: string,
  maxBytes: number,
  isWanted: (name: string) => boolean = () => true,
): Promise<{ content: Buffer; member?: string }> {
  let content = bytes;
  let member: string | undefined;
  // A download can be compressed twice.
  for (let layers = 0; layers < 2; layers++) {
    const compression = compressionOf(content);
    if (!compression) break;
    const { kind, tool } = compression;
    try {
      if (kind === 'zip') {
        const entry = chooseEntry(content, file, isWanted);
        if (entry.size > maxBytes) throw tooLarge(file, maxBytes, ' when unpacked');
        [content, member] = [await asGzip(content, entry), entry.name];
      }
      content = tool ? await runTool(tool, content, maxBytes) : await gunzip(content, file, maxBytes);
    } catch (error) {
      if (error instanceof InputError) throw error;
      const { code, stderr } = error as { code?: string; stderr?: Buffer };
      if (code === 'ERR_BUFFER_TOO_LARGE' || code === 'ENOBUFS') throw tooLarge(file, maxBytes, ' when unpacked');
      if (code === 'ENOENT') throw new InputError(`${file}: install ${tool} to read ${kind} files, or unpack it first`);
      const cause = (stderr?.toString().trim() || messageOf(error)).split('\n')[0];
      throw new InputError(`${file}: cannot unpack this ${kind} file, which may be damaged or cut short (${cause})`);
    }
  }
  return { content, member };
}

async function gunzip(bytes: Buffer, file: string, maxBytes: number): Promise<Buffer> {
  // A whole file ends with its unpacked size, which saves unpacking up to the limit.
  const stated = bytes.length >= 18 ? bytes.readUInt32LE(bytes.length - 4) : 0;
  if (stated > maxBytes && stated <= BEST_GZIP_RATIO * bytes.length) {
    throw tooLarge(file, maxBytes, ' when unpacked, or it is cut short');
  }
  const { gunzipSync } = await import('node:zlib');
  return gunzipSync(bytes, { maxOutputLength: maxBytes, chunkSize: 1 << 16 });
}

async function runTool(tool: string, input: Buffer, maxBytes: number): Promise<Buffer> {
  const { execFileSync } = await import('node:child_process');
  return execFileSync(tool, ['-dc'], { input, maxBuffer: maxBytes, stdio: 'pipe' });
}
