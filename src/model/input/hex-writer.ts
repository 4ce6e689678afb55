import { TextWriter } from '../builder/text-writer.js';

const DIGITS = Buffer.from('0123456789abcdef');
const bits = new DataView(new ArrayBuffer(8));

/**
 * Writes fractions as C's hexadecimal floats, such as 0x1.80000p-1 for 0.75. They are exact, SCIP's strtod reads them, and
 * finding the shortest decimal digits instead would take most of the time of writing a model.
 */
export class HexWriter extends TextWriter {
  /** Where the lines of COLUMNS belong, if they were given as bytes. They are left out, for the caller to put in. */
  gap = 0;

  override bytes(): this {
    this.gap = this.length;
    return this;
  }

  override number(value: number): this {
    // Subnormal numbers have no leading 1.
    if (Number.isInteger(value) || !Number.isFinite(value) || Math.abs(value) < 1e-300) return super.number(value);
    bits.setFloat64(0, value);
    const high = bits.getUint32(0);
    const low = bits.getUint32(4);
    this.text(value < 0 ? '-0x1.' : '0x1.').reserve(13);
    const { chunk } = this;
    let { at } = this;
    for (let shift = 16; shift >= 0; shift -= 4) chunk[at++] = DIGITS[(high >>> shift) & 15]!;
    for (let shift = 28; shift >= 0 && low !== 0; shift -= 4) chunk[at++] = DIGITS[(low >>> shift) & 15]!;
    this.at = at;
    return this.text('p').text(String(((high >>> 20) & 0x7ff) - 1023));
  }
}
