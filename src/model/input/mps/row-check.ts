import { HASH_SEED, hashByte } from '../name-table.js';

const BATCH = 1024;

/** A second hash, independent of `hashByte`. */
export function rehashByte(hash: number, byte: number): number {
  return Math.imul(((hash << 13) | (hash >>> 19)) + byte, 0x85ebca6b);
}

/**
 * Checks that each entry names a known row, and that no column names a row twice. It goes by 64 bits of hash and in
 * batches, because waiting for one cache miss after another would take most of the time of reading a file.
 */
export class RowCheck {
  /** Open addressing, three numbers a slot: two hashes, and the last column seen in the row, which is never 0. */
  private readonly slots: Int32Array;
  private readonly mask: number;
  private readonly batch = new Int32Array(3 * BATCH);
  private length = 0;
  private passed = true;

  constructor(rowCount: number) {
    this.mask = 2 ** Math.ceil(Math.log2(2 * rowCount + 2)) - 1;
    this.slots = new Int32Array(3 * (this.mask + 1));
  }

  addRow(text: Buffer, start: number, end: number): void {
    let one = HASH_SEED;
    let two = HASH_SEED;
    for (let at = start; at < end; at++) {
      one = hashByte(one, text[at]!);
      two = rehashByte(two, text[at]!);
    }
    const slot = this.slotOf(one, two);
    this.slots[slot] = one;
    this.slots[slot + 1] = two;
    this.slots[slot + 2] = -1;
  }

  addEntry(one: number, two: number, column: number): void {
    const { batch, length } = this;
    batch[length] = one;
    batch[length + 1] = two;
    batch[length + 2] = column + 1;
    this.length += 3;
    if (this.length === batch.length) this.passes();
  }

  /** Whether every entry so far was sound. */
  passes(): boolean {
    const { batch, slots, length } = this;
    for (let k = 0; k < length; k += 3) {
      const last = this.slotOf(batch[k]!, batch[k + 1]!) + 2;
      if (slots[last] === 0 || slots[last] === batch[k + 2]) this.passed = false;
      else slots[last] = batch[k + 2]!;
    }
    this.length = 0;
    return this.passed;
  }

  /** The slot that has these hashes, or the empty one that would. */
  private slotOf(one: number, two: number): number {
    const { slots, mask } = this;
    for (let place = (one ^ (two >>> 11)) & mask; ; place = (place + 1) & mask) {
      const slot = 3 * place;
      if ((slots[slot] === one && slots[slot + 1] === two) || slots[slot + 2] === 0) return slot;
    }
  }
}
