import { parseDecimal, parseNumber } from '../numbers.js';

const TAB = 9;
const LF = 10;
const BLANK = 32;
const STAR = 42;

/** No line of data has more fields than this. */
const MOST_FIELDS = 8;
/** The columns of the fields in fixed layout, from 0, each up to the next gap. */
const FIXED_FIELDS = [
  [1, 3],
  [4, 12],
  [14, 22],
  [24, 36],
  [39, 47],
  [49, 61],
] as const;
/** Punched cards kept the columns from here on for their serial numbers. */
const CARD_WIDTH = 72;

/** Walks through the lines of an MPS file that are neither blank nor comments, and splits each into fields. */
export class MpsLines {
  line = 0;
  lineStart = 0;
  count = 0;
  readonly starts = new Int32Array(MOST_FIELDS);
  readonly ends = new Int32Array(MOST_FIELDS);
  /** Where the next line starts. */
  at = 0;
  private lastType = '';
  private lastTypeCode = -1;

  constructor(readonly text: Buffer) {}

  get indent(): number {
    return this.starts[0]! - this.lineStart;
  }

  next(): boolean {
    while (this.at < this.text.length) {
      this.split();
      // Away from the margin, a star can also be a name or start one.
      if (this.count > 0 && this.text[this.lineStart] !== STAR) return true;
    }
    return false;
  }

  word(field: number): string {
    return this.text.toString('utf8', this.starts[field], this.ends[field]);
  }

  /** The first field in capitals, as the type of a row or a bound. */
  type(): string {
    const start = this.starts[0]!;
    const length = this.ends[0]! - start;
    const code = length === 1 ? this.text[start]! : length === 2 ? 256 * this.text[start]! + this.text[start + 1]! : -1;
    // Line after line has the same type, and needs no new string.
    if (code !== this.lastTypeCode || code < 0) this.lastType = this.word(0).toUpperCase();
    this.lastTypeCode = code;
    return this.lastType;
  }

  firstByte(field: number): number {
    return this.text[this.starts[field]!]!;
  }

  /** NaN if the field is not a number. */
  number(field: number): number {
    const value = parseDecimal(this.text, this.starts[field]!, this.ends[field]!);
    return Number.isNaN(value) ? parseNumber(this.word(field)) : value;
  }

  /** Splits the line again by columns, if it fits the fixed layout, where names may have blanks. */
  splitByColumns(): void {
    const { text } = this;
    const end = text[this.at - 1] === LF ? this.at - 1 : Math.min(this.at, text.length);
    const places: number[] = [];
    for (let at = this.lineStart; at < end && places.length <= CARD_WIDTH; at++) {
      if ((text[at]! & 0xc0) !== 0x80) places.push(at);
    }
    const trimmed = (from: number, to: number): [number, number] => {
      let [start, stop] = [places[from] ?? end, places[to] ?? end];
      while (start < stop && text[start] === BLANK) start++;
      while (start < stop && text[stop - 1] === BLANK) stop--;
      return [start, stop];
    };
    const isBlank = ([start, stop]: [number, number]): boolean => start === stop;
    const gaps = FIXED_FIELDS.map(([, to], field) => trimmed(to, FIXED_FIELDS[field + 1]?.[0] ?? CARD_WIDTH));
    if (this.indent === 0 || !gaps.every(isBlank) || text.subarray(this.lineStart, end).includes(TAB)) return;
    const fields = FIXED_FIELDS.map(([from, to]) => trimmed(from, to)).filter((field) => !isBlank(field));
    if (fields.length === 0) return;
    fields.forEach((field, k) => ([this.starts[k], this.ends[k]] = field));
    this.count = fields.length;
  }

  private split(): void {
    const { text, starts, ends } = this;
    const { length } = text;
    let at = (this.lineStart = this.at);
    let count = 0;
    while (at < length) {
      const byte = text[at]!;
      if (byte > BLANK) {
        const start = at;
        do at++;
        while (at < length && text[at]! > BLANK);
        if (count === MOST_FIELDS) continue;
        starts[count] = start;
        ends[count++] = at;
      } else {
        at++;
        if (byte === LF) break;
      }
    }
    this.line++;
    this.count = count;
    this.at = at;
  }
}
