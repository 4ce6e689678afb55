/**
 * Numbers the names in a text, in order of arrival, and finds them by their bytes. A Map would need a string for each
 * of a file's millions of look-ups.
 */
export class NameTable {
  /** Open addressing, four numbers a slot: hash, index + 1, start and end. */
  private slots = new Int32Array(4 * 16);
  private count = 0;
  /** Random, so that no file can be made of names that collide. */
  private readonly seed = (Math.random() * 2 ** 32) | 0;

  constructor(private readonly text: Buffer) {}

  /** The name's index, or -1. */
  find(start: number, end: number): number {
    const { slots } = this;
    const hash = this.hash(start, end);
    for (let slot = this.home(hash); slots[slot + 1] !== 0; slot = (slot + 4) & (slots.length - 1)) {
      if (slots[slot] === hash && sameBytes(this.text, start, end, slots[slot + 2]!, slots[slot + 3]!)) {
        return slots[slot + 1]! - 1;
      }
    }
    return -1;
  }

  /** The name must be new. */
  add(start: number, end: number): void {
    if (8 * this.count >= this.slots.length) {
      const old = this.slots;
      this.slots = new Int32Array(2 * old.length);
      for (let slot = 0; slot < old.length; slot += 4) {
        if (old[slot + 1] !== 0) this.place(old[slot]!, old[slot + 1]!, old[slot + 2]!, old[slot + 3]!);
      }
    }
    this.place(this.hash(start, end), ++this.count, start, end);
  }

  private place(hash: number, number: number, start: number, end: number): void {
    const { slots } = this;
    let slot = this.home(hash);
    while (slots[slot + 1] !== 0) slot = (slot + 4) & (slots.length - 1);
    slots[slot] = hash;
    slots[slot + 1] = number;
    slots[slot + 2] = start;
    slots[slot + 3] = end;
  }

  private home(hash: number): number {
    return ((hash ^ (hash >>> 15)) << 2) & (this.slots.length - 1);
  }

  /** FNV-1a. */
  private hash(start: number, end: number): number {
    let hash = this.seed;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ this.text[at]!, 0x01000193);
    return hash;
  }
}

export function sameBytes(text: Buffer, start: number, end: number, otherStart: number, otherEnd: number): boolean {
  if (end - start !== otherEnd - otherStart) return false;
  for (let at = start, other = otherStart; at < end; at++, other++) if (text[at] !== text[other]) return false;
  return true;
}
