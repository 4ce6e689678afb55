import type { ModelFormat } from '../../core/messages/work.js';
import { joinBytes } from '../builder/text-writer.js';
import { decode } from './decode.js';
import { decompress } from './decompress.js';
import { Findings } from './findings.js';
import { detectFormat } from './format.js';
import { readLp } from './lp/read.js';
import { readMps } from './mps/read.js';
import { checkNl, isBinaryNl } from './nl.js';
import { checkOtherFormat } from './other-formats.js';
import { toSolverText, type SolverText } from './solver-text.js';

const LF = 10;

export interface ConvertRequest {
  bytes: Uint8Array;
  name: string;
  format: ModelFormat | undefined;
  maxBytes: number;
}

export interface Converted extends SolverText {
  format: ModelFormat;
  warnings: string[];
  sourceDigest: () => Promise<string>;
}

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Turns a user's file into one that SCIP reads correctly. It blocks its thread, and opens no file. */
export async function convert({ bytes, name, format, maxBytes }: ConvertRequest): Promise<Converted> {
  const content = await decompress(asBuffer(bytes), name, maxBytes);
  const sourceDigest = async (): Promise<string> => {
    const { createHash } = await import('node:crypto');
    return createHash('sha256').update(content).digest('hex');
  };
  return { ...convertContent(content, name, format), sourceDigest };
}

function convertContent(content: Buffer, name: string, given?: ModelFormat): Omit<Converted, 'sourceDigest'> {
  const findings = new Findings(name);
  const binary = (given ?? 'nl') === 'nl' && isBinaryNl(content);
  const text = binary ? content : decode(content, findings);
  if (text.every((byte) => byte <= 32)) throw findings.error(null, 'no model in the file: it is empty');
  const format = binary ? 'nl' : (given ?? detectFormat(text, findings));

  if (format === 'lp') {
    const { problem, labels, warnings } = readLp(text, name);
    return { ...toSolverText(problem, labels), format: 'mps', warnings: [...findings.warnings, ...warnings] };
  }
  if (format === 'mps') {
    const { problem, labels, warnings, columnLines } = readMps(text, name);
    return { ...toSolverText(problem, labels, columnLines), format, warnings: [...findings.warnings, ...warnings] };
  }
  const checked = format === 'nl' ? checkNl(text, findings) : checkOtherFormat(text, format, findings);
  const unended = !binary && checked.at(-1) !== LF;
  if (unended && format === 'nl') findings.warn('no end', null, 'the last line has no end, so it may be cut short');
  const whole = joinBytes(unended ? [checked, Uint8Array.of(LF)] : [checked]);
  return {
    bytes: whole,
    standIns: new Map(),
    constraints: { names: [], labels: [] },
    format,
    warnings: findings.warnings,
  };
}
