/** Finds the model in a zip archive. Libraries that unpack one skip its checksum, and a damaged model may still parse. */
import { InputError } from '../../core/errors.js';
import { quote } from './findings.js';

const [STORED, DEFLATED] = [0, 8];
/** In place of a number that zip64 keeps elsewhere. */
const ELSEWHERE = 0xffffffff;
/** Folders, and what macOS and Windows add to an archive. */
const CLUTTER = /\/$|^__MACOSX\/|(?:^|\/)(?:\.[^/]*|Thumbs\.db|desktop\.ini)$/;

export interface ZipEntry {
  name: string;
  encrypted: boolean;
  method: number;
  checksum: number;
  size: number;
  packedSize: number;
  offset: number;
}

/** The archive's only file, or else the only one that `isWanted` picks by its name. */
export function chooseEntry(archive: Buffer, file: string, isWanted: (name: string) => boolean): ZipEntry {
  const files = entriesOf(archive).filter(({ name }) => !CLUTTER.test(name));
  const [entry, another] = files.length === 1 ? files : files.filter(({ name }) => isWanted(name));
  if (!entry || another) {
    const names = files.slice(0, 5).map(({ name }) => quote(name));
    const held = files.length === 0 ? 'no file' : `${files.length} files (${names.join(', ')})`;
    throw new InputError(`${file}: this zip archive holds ${held}: unpack the one that you mean`);
  }
  if (entry.encrypted || ![STORED, DEFLATED].includes(entry.method)) {
    const cause = entry.encrypted ? 'has a password' : `is packed by method ${entry.method}, not by deflate`;
    throw new InputError(`${file}: ${quote(entry.name)} ${cause}: unpack it first`);
  }
  return entry;
}

/** The entry as a gzip file, which has the same data and checksum. */
export async function asGzip(
  archive: Buffer,
  { method, checksum, size, packedSize, offset }: ZipEntry,
): Promise<Buffer> {
  const start = offset + 30 + archive.readUInt16LE(offset + 26) + archive.readUInt16LE(offset + 28);
  const data = archive.subarray(start, start + packedSize);
  const { deflateRawSync } = await import('node:zlib');
  const trailer = Buffer.alloc(8);
  trailer.writeUInt32LE(checksum);
  trailer.writeUInt32LE(size, 4);
  const deflated = method === STORED ? deflateRawSync(data, { level: 0 }) : data;
  return Buffer.concat([Buffer.from('1f8b0800000000000003', 'hex'), deflated, trailer]);
}

/** Reads the list of entries at the archive's end. */
function entriesOf(archive: Buffer): ZipEntry[] {
  const wide = (at: number): number => Number(archive.readBigUInt64LE(at));
  const end = archive.lastIndexOf('PK\x05\x06');
  if (end < 0) throw new Error('it has no list of its files');
  let at = archive.readUInt32LE(end + 16);
  if (at === ELSEWHERE) at = wide(wide(end - 12) + 48);
  const entries: ZipEntry[] = [];
  while (archive.toString('latin1', at, at + 4) === 'PK\x01\x02') {
    const extrasStart = at + 46 + archive.readUInt16LE(at + 28);
    const extrasEnd = extrasStart + archive.readUInt16LE(at + 30);
    let extra = extrasStart;
    while (extra < extrasEnd && archive.readUInt16LE(extra) !== 1) extra += 4 + archive.readUInt16LE(extra + 2);
    let wideCount = 0;
    const [size, packedSize, offset] = [24, 20, 42]
      .map((field) => archive.readUInt32LE(at + field))
      .map((value) => (value === ELSEWHERE ? wide(extra + 4 + 8 * wideCount++) : value)) as [number, number, number];
    const name = archive.toString('utf8', at + 46, extrasStart);
    const encrypted = (archive.readUInt16LE(at + 8) & 1) === 1;
    const [method, checksum] = [archive.readUInt16LE(at + 10), archive.readUInt32LE(at + 16)];
    entries.push({ name, encrypted, method, checksum, size, packedSize, offset });
    at = extrasEnd + archive.readUInt16LE(at + 32);
  }
  return entries;
}
