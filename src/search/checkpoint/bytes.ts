/** The little-endian fields that a checkpoint is made of. Texts, blobs and lists start with their length. */

export class ByteWriter {
  private buffer = Buffer.allocUnsafe(4096);
  private length = 0;

  u32(value: number): void {
    this.reserve(4);
    this.length = this.buffer.writeUInt32LE(value, this.length);
  }

  f64(value: number): void {
    this.reserve(8);
    this.length = this.buffer.writeDoubleLE(value, this.length);
  }

  flag(value: boolean): void {
    this.u32(value ? 1 : 0);
  }

  blob(bytes: Uint8Array): void {
    this.u32(bytes.length);
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
  }

  text(value: string): void {
    this.blob(Buffer.from(value));
  }

  list<Item>(items: ArrayLike<Item> & Iterable<Item>, write: (item: Item) => void): void {
    this.u32(items.length);
    for (const item of items) write(item);
  }

  optional<Value>(value: Value | null, write: (value: Value) => void): void {
    this.flag(value !== null);
    if (value !== null) write(value);
  }

  finish(): Buffer {
    return this.buffer.subarray(0, this.length);
  }

  private reserve(count: number): void {
    if (this.length + count <= this.buffer.length) return;
    const larger = Buffer.allocUnsafe(Math.max(this.length + count, 2 * this.buffer.length));
    this.buffer.copy(larger, 0, 0, this.length);
    this.buffer = larger;
  }
}

/** Every method throws a RangeError for a field that the bytes do not hold. */
export class ByteReader {
  private at = 0;

  constructor(private readonly buffer: Buffer) {}

  u32(): number {
    return this.buffer.readUInt32LE(this.advance(4));
  }

  f64(): number {
    const value = this.buffer.readDoubleLE(this.advance(8));
    if (Number.isNaN(value)) throw new RangeError('a number is NaN');
    return value;
  }

  flag(): boolean {
    return this.u32() !== 0;
  }

  /** A copy, so that sending it to a thread does not send the whole file along. */
  blob(): Uint8Array {
    return new Uint8Array(this.slice());
  }

  text(): string {
    return this.slice().toString();
  }

  oneOf<Word extends string>(words: readonly Word[]): Word {
    const text = this.text();
    const word = words.find((candidate) => candidate === text);
    if (word === undefined) throw new RangeError(`expected one of ${words.join(', ')}`);
    return word;
  }

  list<Item>(read: () => Item): Item[] {
    const items: Item[] = [];
    for (let left = this.u32(); left > 0; left--) items.push(read());
    return items;
  }

  optional<Value>(read: () => Value): Value | null {
    return this.flag() ? read() : null;
  }

  end(): void {
    if (this.at !== this.buffer.length) throw new RangeError('bytes follow the last field');
  }

  private slice(): Buffer {
    const start = this.advance(this.u32());
    return this.buffer.subarray(start, this.at);
  }

  private advance(count: number): number {
    if (count > this.buffer.length - this.at) throw new RangeError('a field is cut short');
    this.at += count;
    return this.at - count;
  }
}
