import { quote, type Findings } from '../findings.js';
import { isDigit, notANumber, parseDecimal } from '../numbers.js';
import type { Writer } from '../writers.js';

export const END = -1;
export const LP_SOLVE =
  "this is lp_solve's dialect of LP, which dscip does not read: export MPS instead (lp_solve model.lp -wfmps model.mps)";

const code = (character: string): number => character.charCodeAt(0);
const [LF, BLANK, BACKSLASH, DOT, COLON] = [code('\n'), code(' '), code('\\'), code('.'), code(':')];
const [PLUS, MINUS, OPEN, CLOSE] = [code('+'), code('-'), code('['), code(']')];

function byteSet(characters: string): Uint8Array {
  const set = new Uint8Array(256).fill(1, 0, BLANK + 1);
  for (const character of characters) set[code(character)] = 1;
  return set;
}
const ENDS_NAME = byteSet('+-<>=:*^[]\\');
const STARTS_NO_NAME = byteSet('+-<>=:*^[]\\0123456789/,;');
/** Labels are never looked up, so they may hold more than names do. */
const ENDS_LABEL = byteSet('<>=:[\\');

/** Where blanks surround every operator, only they end a name. Some writers' names hold no signs either. */
const ENDS_SPACED_NAME = { any: byteSet(''), unsigned: byteSet('+-') };
const OPERATOR = /^(?:[-+*:[\]]|[<>=]+|<?->?|\^2?|\]\/2?|[-+]inf(?:inity)?)$/i;

export type Relation = '<' | '>' | '=';
export const MIRRORED = { '<': '>', '>': '<', '=': '=' } as const;

export interface Mark {
  at: number;
  line: number;
  lineStart: number;
  lastEnd: number;
}

/** A cursor over the tokens of an LP file. It always rests at the start of a token, or at the end. */
export class LpScanner {
  at = 0;
  /** The line of the last token taken, and of the next one. */
  line = 1;
  nextLine = 1;
  private lineStart = 0;
  private lastEnd = 0;

  constructor(
    readonly text: Buffer,
    private readonly findings: Findings,
    /** Set if blanks surround every operator. */
    readonly spaced?: Writer['names'],
  ) {
    this.takeUpTo(0);
  }

  get next(): number {
    return this.text[this.at] ?? END;
  }

  get startsLine(): boolean {
    return this.lastEnd <= this.lineStart;
  }

  get column(): number {
    return this.at - this.lineStart;
  }

  /** The next bytes, for a pattern to match. */
  peek(length: number): string {
    return this.text.toString('latin1', this.at, this.at + length);
  }

  expected(what: string): Error {
    if (this.next === END) return this.findings.error(this.line, `the file ends early: expected ${what}`);
    return this.findings.error(this.nextLine, `expected ${what}, not ${quote(this.wordAt(this.at))}`);
  }

  /** Moves past a token, and past the blanks and comments after it. */
  takeUpTo(end: number): void {
    const { text } = this;
    let at = (this.lastEnd = end);
    this.line = this.nextLine;
    for (; at < text.length; at++) {
      const byte = text[at]!;
      if (byte === LF) {
        this.nextLine++;
        this.lineStart = at + 1;
      } else if (byte === BACKSLASH) {
        while (at + 1 < text.length && text[at + 1] !== LF) at++;
      } else if (byte > BLANK) break;
    }
    this.at = at;
  }

  take(symbol: string): boolean {
    for (let k = 0; k < symbol.length; k++) if (this.text[this.at + k] !== symbol.charCodeAt(k)) return false;
    this.takeUpTo(this.at + symbol.length);
    return true;
  }

  /** Takes a symbol that could also start a name. */
  takeOperator(symbol: string): boolean {
    return !(this.spaced && this.text[this.at + symbol.length]! > BLANK) && this.take(symbol);
  }

  /** Takes what the pattern, which must be anchored, matches in the next few bytes. */
  takeMatch(pattern: RegExp): RegExpExecArray | null {
    const match = pattern.exec(this.peek(64));
    if (match) this.takeUpTo(this.at + match[0].length);
    return match;
  }

  /** The product of a run of signs, or 0 if there is none. */
  takeSigns(): number {
    let sign = 0;
    for (; this.next === PLUS || this.next === MINUS; this.takeUpTo(this.at + 1)) {
      if (this.spaced === 'any' && this.nameEnd() > this.at) break;
      sign = (sign || 1) * (this.next === MINUS ? -1 : 1);
    }
    return sign;
  }

  takeRelation(): Relation | undefined {
    if (this.take('<=') || this.take('=<') || this.take('<')) return '<';
    if (this.take('>=') || this.take('=>') || this.take('>')) return '>';
    return this.take('==') || this.take('=') ? '=' : undefined;
  }

  /** A number without a sign. A name may follow it with no blank between. */
  takeNumber(): number | undefined {
    const { text, at: start } = this;
    if (!isDigit(text[start]) && !(text[start] === DOT && isDigit(text[start + 1]))) return undefined;
    if (this.spaced) {
      const end = this.wordEnd();
      const value = parseDecimal(text, start, end);
      if (Number.isNaN(value)) return undefined;
      this.takeUpTo(end);
      return value;
    }
    let end = start;
    while (isDigit(text[end]) || text[end] === DOT) end++;
    if (text[end] === code('e') || text[end] === code('E')) {
      const digits = text[end + 1] === PLUS || text[end + 1] === MINUS ? end + 2 : end + 1;
      if (isDigit(text[digits])) for (end = digits; isDigit(text[end]) || text[end] === DOT;) end++;
    }
    if (text[end] === code(';')) throw this.findings.error(this.nextLine, LP_SOLVE);
    const value = parseDecimal(text, start, end);
    const separated = text[end] === code("'") || text[end] === code('_') ? isDigit(text[end + 1]) : false;
    if (Number.isNaN(value) || separated || text[end] === code(',') || text[end] === code('/')) {
      throw this.findings.error(this.nextLine, notANumber(this.wordAt(start)));
    }
    this.takeUpTo(end);
    return value;
  }

  /** A number or infinity, with any signs. Takes nothing if there is none. */
  takeValue(): number | undefined {
    const mark = this.mark();
    const sign = this.takeSigns() || 1;
    const size = this.takeNumber() ?? (this.takeInfinity() ? Infinity : undefined);
    if (size === undefined) this.reset(mark);
    return size === undefined ? undefined : sign * size;
  }

  expectValue(what: string): number {
    const value = this.takeValue();
    if (value === undefined) throw this.expected(what);
    return value;
  }

  /** Takes `5 <=`, and gives it as seen from the right: `>= 5`. */
  takeLeftSide(): { relation: Relation; value: number } | undefined {
    const mark = this.mark();
    const value = this.takeValue();
    const relation = value === undefined ? undefined : this.takeRelation();
    if (value !== undefined && relation) return { relation: MIRRORED[relation], value };
    this.reset(mark);
    return undefined;
  }

  /** Where the name at the cursor ends, which is at the cursor if there is none. */
  nameEnd(): number {
    const { text, at, next, spaced } = this;
    if (next === END) return at;
    if (!spaced) return STARTS_NO_NAME[next] ? at : this.endOf(ENDS_NAME);
    let end = at;
    while (end < text.length && !ENDS_SPACED_NAME[spaced][text[end]!]) end++;
    if (!STARTS_NO_NAME[next] && next !== DOT) return end;
    if (end === at + 1 && (next === PLUS || next === MINUS)) return at;
    return Number.isNaN(parseDecimal(text, at, end)) && !OPERATOR.test(text.toString('latin1', at, end)) ? end : at;
  }

  /** Where a name ends that a colon follows. */
  endBeforeColon(): number {
    const end = this.nameEnd();
    const colon = this.spaced ? this.text.subarray(this.at, end).lastIndexOf(COLON) : -1;
    return colon > 0 ? this.at + colon : end;
  }

  takeLabel(): string | undefined {
    if (this.next === END || (ENDS_LABEL[this.next] && !this.spaced)) return undefined;
    const start = this.at;
    let wordEnd = this.spaced ? this.wordEnd() : this.endOf(ENDS_LABEL);
    if (this.spaced && this.text[wordEnd - 1] === COLON) wordEnd--;
    let end = wordEnd;
    while (this.text[end] === BLANK || this.text[end] === code('\t')) end++;
    if (this.text[end] !== COLON) return undefined;
    this.takeUpTo(end + 1);
    return this.text.toString('utf8', start, wordEnd);
  }

  mark(): Mark {
    return { at: this.at, line: this.nextLine, lineStart: this.lineStart, lastEnd: this.lastEnd };
  }

  reset({ at, line, lineStart, lastEnd }: Mark): void {
    this.at = at;
    this.line = this.nextLine = line;
    this.lineStart = lineStart;
    this.lastEnd = lastEnd;
  }

  /** The word at a place, for a message. */
  wordAt(start: number): string {
    return this.text.toString('utf8', start, start + 200).split(/\s/)[0]!;
  }

  private wordEnd(): number {
    let end = this.at;
    while (this.text[end]! > BLANK) end++;
    return end;
  }

  private takeInfinity(): boolean {
    return (this.next | 32) === code('i') && this.takeMatch(/^inf(?:inity)?(?![^\s<>=\\])/i) !== null;
  }

  /** A bracket inside a word is an index, as in x[1,-2], and holds anything up to its match on the same line. */
  private endOf(stops: Uint8Array): number {
    const { text } = this;
    let depth = 0;
    let at = this.at;
    for (; at < text.length; at++) {
      const byte = text[at]!;
      if (byte === OPEN) depth++;
      else if (depth === 0 ? stops[byte] : byte === LF) break;
      else if (byte === CLOSE && depth > 0) depth--;
    }
    if (depth > 0) throw this.findings.error(this.nextLine, `${quote(this.wordAt(this.at))} lacks its closing bracket`);
    return at;
  }
}
