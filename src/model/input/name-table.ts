/** Random, so that no file can be made of names that collide. */
export const HASH_SEED = (Math.random() * 2 ** 32) | 0;

/** One step of FNV-1a. */
export function hashByte(hash: number, byte: number): number {
  return Math.imul(hash ^ byte, 0x01000193);
}

/**
 * Numbers the names in a text, in order of arrival, and finds them by their bytes. A Map would need a string for each
 * of a file's millions of look-ups.
 */
export class NameTable {
  /** Where each name is in the text. */
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  /** Open addressing, two numbers a slot: the hash, and the index + 1. */
  private slots = new Int32Array(2 * 16);
  private lastFound = -1;

  constructor(private readonly text: Buffer) {}

  /** The name's index, or -1. */
  find(start: number, end: number): number {
    // Files tend to list names in the order that declared them, and a guess is far cheaper than a cache miss.
    const guess = this.lastFound + 1;
    if (guess < this.starts.length && this.isAt(guess, start, end)) return (this.lastFound = guess);
    const { slots } = this;
    const hash = this.hash(start, end);
    for (let slot = this.home(hash); slots[slot + 1] !== 0; slot = (slot + 2) & (slots.length - 1)) {
      const index = slots[slot + 1]! - 1;
      if (slots[slot] === hash && this.isAt(index, start, end)) return (this.lastFound = index);
    }
    return -1;
  }

  /** The name must be new. */
  add(start: number, end: number): void {
    if (4 * this.starts.length >= this.slots.length) {
      const old = this.slots;
      this.slots = new Int32Array(4 * old.length);
      for (let slot = 0; slot < old.length; slot += 2) if (old[slot + 1] !== 0) this.place(old[slot]!, old[slot + 1]!);
    }
    this.ends.push(end);
    this.place(this.hash(start, end), this.starts.push(start));
  }

  private isAt(index: number, start: number, end: number): boolean {
    return sameBytes(this.text, start, end, this.starts[index]!, this.ends[index]!);
  }

  private place(hash: number, number: number): void {
    const { slots } = this;
    let slot = this.home(hash);
    while (slots[slot + 1] !== 0) slot = (slot + 2) & (slots.length - 1);
    slots[slot] = hash;
    slots[slot + 1] = number;
  }

  private home(hash: number): number {
    return ((hash ^ (hash >>> 15)) << 1) & (this.slots.length - 1);
  }

  private hash(start: number, end: number): number {
    let hash = HASH_SEED;
    for (let at = start; at < end; at++) hash = hashByte(hash, this.text[at]!);
    return hash;
  }
}

/** Compares from the end, where numbered names differ. */
export function sameBytes(text: Buffer, start: number, end: number, otherStart: number, otherEnd: number): boolean {
  if (end - start !== otherEnd - otherStart) return false;
  for (let at = end - 1, other = otherEnd - 1; at >= start; at--, other--) if (text[at] !== text[other]) return false;
  return true;
}
