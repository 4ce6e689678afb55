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
  private chunk = Buffer.allocUnsafe(1024);
  private at = 0;

  text(text: string): this {
    if (this.at + 3 * text.length > this.chunk.length) this.startChunk(3 * text.length);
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

  bytes(bytes: Uint8Array): this {
    this.startChunk(0);
    this.full.push(bytes);
    return this;
  }

  finish(): Buffer {
    return joinBytes([...this.full, this.chunk.subarray(0, this.at)]);
  }

  private startChunk(atLeast: number): void {
    this.full.push(this.chunk.subarray(0, this.at));
    this.chunk = Buffer.allocUnsafe(Math.max(atLeast, Math.min(2 * this.chunk.length, LARGEST_CHUNK)));
    this.at = 0;
  }
}
