import type { Findings } from '../findings.js';
import { notANumber, parseDecimal, parseNumber } from '../numbers.js';
import { HEADER_LINES, isBinaryNl, type NlHeader } from './header.js';

const LF = 10;
const BLANK = 32;
const HASH = 35;

/** A cursor over what follows the header. Text and binary files have the same tokens, spelt differently. */
export abstract class NlTokens {
  at = 0;
  /** Null in a binary file. */
  abstract readonly line: number | null;

  constructor(
    protected readonly bytes: Buffer,
    private readonly findings: Findings,
  ) {
    for (let line = 0; line < HEADER_LINES; line++) this.at = bytes.indexOf(LF, this.at) + 1 || bytes.length;
  }

  abstract get done(): boolean;
  abstract integer(size?: 2 | 4): number;
  abstract real(): number;
  abstract name(): string;
  abstract endLine(): void;

  letter(): string {
    return String.fromCharCode(this.bytes[this.advance(1)]!);
  }

  /** A whole number from 0 and below the limit. */
  index(limit: number): number {
    const index = this.integer();
    if (!(index >= 0 && index < limit)) throw this.error(`the index or count ${index} does not fit the header`);
    return index;
  }

  error(cause: string): Error {
    return this.findings.error(this.line, this.line === null ? `before byte ${this.at}: ${cause}` : cause);
  }

  /** Moves on, and gives the place before. */
  protected advance(size: number): number {
    if (this.at + size > this.bytes.length) throw this.error('the file ends early');
    this.at += size;
    return this.at - size;
  }
}

class TextTokens extends NlTokens {
  line = HEADER_LINES + 1;

  get done(): boolean {
    let { at } = this;
    while (this.bytes[at]! <= BLANK) at++;
    return at >= this.bytes.length;
  }

  integer(): number {
    const value = this.real();
    if (!Number.isInteger(value)) throw this.error(`expected a whole number, not ${value}`);
    return value;
  }

  real(): number {
    const start = this.takeWord();
    const value = parseDecimal(this.bytes, start, this.at);
    if (!Number.isNaN(value)) return value;
    const word = this.bytes.toString('utf8', start, this.at);
    if (!/^[-+]?inf/i.test(word) || Number.isNaN(parseNumber(word))) throw this.error(notANumber(word));
    return parseNumber(word);
  }

  name(): string {
    return this.bytes.toString('utf8', this.takeWord(), this.at);
  }

  endLine(): void {
    const { bytes } = this;
    while (this.at < bytes.length && bytes[this.at++] !== LF);
    this.line++;
  }

  private takeWord(): number {
    const { bytes } = this;
    while (bytes[this.at]! <= BLANK && bytes[this.at] !== LF) this.at++;
    const start = this.advance(1);
    if (bytes[start] === LF || bytes[start] === HASH) throw this.error('this line ends early');
    while (bytes[this.at]! > BLANK && bytes[this.at] !== HASH) this.at++;
    return start;
  }
}

class BinaryTokens extends NlTokens {
  readonly line = null;
  private readonly view = new DataView(this.bytes.buffer, this.bytes.byteOffset, this.bytes.length);

  constructor(
    bytes: Buffer,
    findings: Findings,
    private readonly littleEndian: boolean,
  ) {
    super(bytes, findings);
  }

  get done(): boolean {
    return this.at >= this.bytes.length;
  }

  integer(size: 2 | 4 = 4): number {
    return this.view[size === 2 ? 'getInt16' : 'getInt32'](this.advance(size), this.littleEndian);
  }

  real(): number {
    const value = this.view.getFloat64(this.advance(8), this.littleEndian);
    if (Number.isNaN(value)) throw this.error(notANumber('NaN'));
    return value;
  }

  name(): string {
    return this.bytes.toString('utf8', this.advance(this.index(this.bytes.length)), this.at);
  }

  endLine(): void {}
}

export function tokensOf(bytes: Buffer, header: NlHeader, findings: Findings): NlTokens {
  return isBinaryNl(bytes) ? new BinaryTokens(bytes, findings, !header.bigEndian) : new TextTokens(bytes, findings);
}
