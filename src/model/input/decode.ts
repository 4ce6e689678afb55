import { isAscii, isUtf8 } from 'node:buffer';
import type { Findings } from './findings.js';

const LF = 10;
const CR = 13;
/** Strings cannot be as long as files, so text is decoded in pieces. A multiple of every encoding's unit. */
const PIECE = 1 << 24;

/** Where Windows-1252 differs from Latin-1. Some releases of Node 20 decode the one as the other. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** What word processors and web pages put in place of plain characters. */
const LOOKALIKES: [RegExp, string][] = [
  [/[\u200b\u2060\ufeff]/g, ''],
  [/[\u00a0\u2000-\u200a\u202f\u205f\u3000]/g, ' '],
  [/[\u2028\u2029]/g, '\n'],
  [/−|(?<![\p{L}\d_])–/gu, '-'],
  [/≤/g, '<='],
  [/≥/g, '>='],
];

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32le' | 'utf-32be' | 'windows-1252';

/** Any text file as UTF-8 with no byte-order mark, plain blanks and signs, and LF line ends. Line numbers stay. */
export function decode(bytes: Buffer, findings: Findings): Buffer {
  const encoding = encodingOf(bytes);
  let text = encoding === 'utf-8' && isAscii(bytes) ? bytes : transcode(bytes, encoding, findings);
  if (text.includes(CR)) text = unifyLineEnds(text);
  // DOS ended a file with Ctrl-Z.
  if (text.at(-1) === 0x1a) text = text.subarray(0, -1);
  const zero = text.indexOf(0);
  if (zero >= 0) throw findings.error(lineAt(text, zero), 'a zero byte: this is not a text file, or it is damaged');
  if (encoding === 'windows-1252' && !/encoding ?= ?"?(?:iso-8859-1|windows-1252)\b/i.test(head(text))) {
    const line = lineAt(
      text,
      text.findIndex((byte) => byte > 127),
    );
    findings.warn('encoding', line || null, 'not UTF-8, so read as Windows-1252; save as UTF-8 if names look wrong');
  }
  return text;
}

/** The start of a file, where writers leave their comments. */
export function head(text: Buffer): string {
  return text.toString('latin1', 0, 1024);
}

/** 0 for a position of -1. */
export function lineAt(text: Buffer, position: number): number {
  let line = position < 0 ? 0 : 1;
  for (let at = 0; at < position; at++) if (text[at] === LF) line++;
  return line;
}

function encodingOf(bytes: Buffer): Encoding {
  // Without a byte-order mark, the zeros around the first character, which is ASCII, tell the encoding.
  const start = bytes.toString('hex', 0, 4);
  if (/^(?:fffe0000|(?!00)..000000)/.test(start)) return 'utf-32le';
  if (/^(?:0000feff|000000(?!00))/.test(start)) return 'utf-32be';
  if (/^(?:fffe|(?!00)..00..00)/.test(start)) return 'utf-16le';
  if (/^(?:feff|00(?!00)..00)/.test(start)) return 'utf-16be';
  return isUtf8(bytes) || start.startsWith('efbbbf') ? 'utf-8' : 'windows-1252';
}

function transcode(bytes: Buffer, encoding: Encoding, findings: Findings): Buffer {
  const decodePiece = decoderFor(encoding);
  const pieces: Buffer[] = [];
  for (let at = 0; at < bytes.length; at += PIECE) {
    let text: string;
    try {
      text = decodePiece(bytes.subarray(at, at + PIECE), at + PIECE < bytes.length);
    } catch {
      throw findings.error(null, `it starts as ${encoding.toUpperCase()} text but is damaged, or is not text`);
    }
    pieces.push(Buffer.from(LOOKALIKES.reduce((plain, [pattern, by]) => plain.replace(pattern, by), text)));
  }
  return Buffer.concat(pieces);
}

function decoderFor(encoding: Encoding): (piece: Buffer, more: boolean) => string {
  if (encoding === 'windows-1252') {
    return (piece) => piece.toString('latin1').replace(/[\x80-\x9f]/g, (c) => WINDOWS_1252[c.charCodeAt(0) - 0x80]!);
  }
  if (encoding === 'utf-32le' || encoding === 'utf-32be') {
    const read = encoding === 'utf-32le' ? 'readUInt32LE' : 'readUInt32BE';
    return (piece) =>
      Array.from({ length: Math.ceil(piece.length / 4) }, (_, k) => String.fromCodePoint(piece[read](4 * k))).join('');
  }
  const decoder = new TextDecoder(encoding, { fatal: true });
  return (piece, more) => decoder.decode(piece, { stream: more });
}

function unifyLineEnds(text: Buffer): Buffer {
  const unified = Buffer.allocUnsafe(text.length);
  let length = 0;
  for (let at = 0; at < text.length; at++) {
    const byte = text[at]!;
    if (byte !== CR) unified[length++] = byte;
    else if (text[at + 1] !== LF) unified[length++] = LF;
  }
  return unified.subarray(0, length);
}
