import { quote } from './findings.js';

const PLUS = 43;
const MINUS = 45;
const DOT = 46;
const ZERO = 48;
const LOWER_E = 101;

/** Each of these is exact in a double. */
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

export function isDigit(byte: number | undefined): boolean {
  return byte !== undefined && byte >= ZERO && byte <= ZERO + 9;
}

/** The decimal number that fills the range, correctly rounded, or NaN. Most need no string. */
export function parseDecimal(text: Buffer, start: number, end: number): number {
  const first = text[start];
  let at = first === MINUS || first === PLUS ? start + 1 : start;
  let mantissa = 0;
  let digits = 0;
  let point = -1;
  for (; at < end; at++) {
    const digit = text[at]! - ZERO;
    if (digit >= 0 && digit <= 9) {
      mantissa = 10 * mantissa + digit;
      digits++;
    } else if (digit === DOT - ZERO && point < 0) point = digits;
    else break;
  }
  if (digits === 0) return NaN;
  let power = point < 0 ? 0 : point - digits;
  if (at < end) power += parseExponent(text, at, end);
  if (Number.isNaN(power)) return NaN;
  // One operation on two exact numbers is correctly rounded.
  if (mantissa >= 9e15 || Math.abs(power) >= POWERS_OF_TEN.length) return Number(text.toString('latin1', start, end));
  const value = power < 0 ? mantissa / POWERS_OF_TEN[-power]! : mantissa * POWERS_OF_TEN[power]!;
  return first === MINUS ? -value : value;
}

function parseExponent(text: Buffer, start: number, end: number): number {
  const sign = text[start + 1];
  let at = sign === MINUS || sign === PLUS ? start + 2 : start + 1;
  if ((text[start]! | 32) !== LOWER_E || at >= end) return NaN;
  let exponent = 0;
  for (; at < end; at++) exponent = isDigit(text[at]) ? 10 * exponent + text[at]! - ZERO : NaN;
  return sign === MINUS ? -exponent : exponent;
}

/** Also takes infinity by name, and Fortran's 1D3. */
export function parseNumber(word: string): number {
  if (/^[-+]?inf(?:inity)?$/i.test(word)) return word.startsWith('-') ? -Infinity : Infinity;
  return /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][-+]?\d+)?$/i.test(word) ? Number(word.replace(/d/i, 'e')) : NaN;
}

export function notANumber(word: string): string {
  const hint = /\d,\d/.test(word) ? ': write decimals with a point, and no thousands separator' : '';
  return `${quote(word)} is not a number${hint}`;
}
