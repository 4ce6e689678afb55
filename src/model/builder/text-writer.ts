const LARGEST_CHUNK = 1 << 20;
/** From this size on, sharing bytes between threads is cheaper than copying them. */
const SHARED_FROM = 1 << 16;

/** Joins chunks, into memory that threads can share if they are large. */
export function joinBytes(chunks: Uint8Array[]): Buffer {
  const joined = allocateBytes(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    joined.set(chunk, at);
    at += chunk.length;
  }
  return joined;
}

export function allocateBytes(size: number): Buffer {
  return size < SHARED_FROM ? Buffer.alloc(size) : Buffer.from(new SharedArrayBuffer(size));
}

/** Collects millions of short pieces of text as UTF-8, several times faster than joining strings. */
export class TextWriter {
  private readonly full: Uint8Array[] = [];
  private fullLength = 0;
  protected chunk = Buffer.allocUnsafe(1024);
  protected at = 0;

  /** Makes room for this many bytes at `at`. */
  protected reserve(size: number): void {
    if (this.at + size > this.chunk.length) this.startChunk(size);
  }

  get length(): number {
    return this.fullLength + this.at;
  }

  text(text: string): this {
    this.reserve(3 * text.length);
    const { chunk } = this;
    let { at } = this;
    for (let k = 0; k < text.length; k++) {
      const code = text.charCodeAt(k);
      if (code > 127) {
        at += chunk.write(text.slice(k), at);
        break;
      }
      chunk[at++] = code;
    }
    this.at = at;
    return this;
  }

  /** The shortest digits that read back as the same number. Every solver reads 1e30 as infinite. */
  number(value: number): this {
    return this.text(String(Number.isFinite(value) ? value : Math.sign(value) * 1e30));
  }

  /** Copies a few bytes. */
  range(bytes: Uint8Array, start: number, end: number): this {
    this.reserve(end - start);
    const { chunk } = this;
    let { at } = this;
    for (let k = start; k < end; k++) chunk[at++] = bytes[k]!;
    this.at = at;
    return this;
  }

  /** Adds many bytes, which are not copied before `finish`. */
  bytes(bytes: Uint8Array): this {
    this.startChunk(0);
    this.full.push(bytes);
    this.fullLength += bytes.length;
    return this;
  }

  finish(): Buffer {
    return joinBytes([...this.full, this.chunk.subarray(0, this.at)]);
  }

  private startChunk(atLeast: number): void {
    this.full.push(this.chunk.subarray(0, this.at));
    this.fullLength += this.at;
    this.chunk = Buffer.allocUnsafe(Math.max(atLeast, Math.min(2 * this.chunk.length, LARGEST_CHUNK)));
    this.at = 0;
  }
}
