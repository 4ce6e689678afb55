import type { ModelFormat } from '../../core/messages/work.js';
import { joinBytes } from '../builder/text-writer.js';
import { decode } from './decode.js';
import { decompress } from './decompress.js';
import { Findings } from './findings.js';
import { detectFormat, formatOfName } from './format.js';
import { readLp } from './lp/read.js';
import { readMps, type MpsContent } from './mps/read.js';
import { isBinaryNl, readNl, type NlContent } from './nl.js';
import { checkOtherFormat } from './other-formats.js';
import { toSolverText, type SolverText } from './solver-text.js';
import { Splicer } from './splice.js';

const LF = 10;

export interface ConvertRequest {
  bytes: Uint8Array;
  name: string;
  format: ModelFormat | undefined;
  maxBytes: number;
  /** Whether nobody else has the bytes, so that they may be overwritten. */
  disposable: boolean;
}

export interface Converted extends SolverText {
  format: ModelFormat;
  warnings: string[];
  maximize?: boolean;
  /** Set if the file was `.nl`, whatever SCIP gets. */
  nl?: NlContent['nl'];
  sourceDigest: () => Promise<string>;
}

type Content = Omit<Converted, 'sourceDigest' | 'warnings'>;

const NO_NAMES = { standIns: new Map<string, string>(), constraints: { names: [], labels: [], own: 0 } };

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Turns a user's file into one that SCIP reads correctly. It blocks its thread, and opens no file. */
export async function convert({
  bytes,
  name,
  format: given,
  maxBytes,
  disposable,
}: ConvertRequest): Promise<Converted> {
  const { content, member } = await decompress(asBuffer(bytes), name, maxBytes, (one) => Boolean(formatOfName(one)));
  const findings = new Findings(name);
  const binary = (given ?? 'nl') === 'nl' && isBinaryNl(content);
  const text = binary ? content : decode(content, findings);
  if (text.every((byte) => byte <= 32)) throw findings.error(null, 'no model in the file: it is empty');
  const format = binary
    ? 'nl'
    : (given ?? detectFormat(text, findings, member && formatOfName(member) ? member : name));
  const splicer = new Splicer(content, disposable);
  const converted = convertText(text, format, findings, splicer);
  const sourceDigest = async (): Promise<string> => {
    const { createHash } = await import('node:crypto');
    const hash = createHash('sha256').update(findings.revised ? 'second reading\n' : '');
    for (const piece of splicer.original) hash.update(piece);
    return hash.digest('hex');
  };
  return { ...converted, warnings: findings.warnings, sourceDigest };
}

function convertText(text: Buffer, format: ModelFormat, findings: Findings, splicer: Splicer): Content {
  if (format === 'lp' || format === 'mps') {
    const { draft, columnLines }: MpsContent =
      format === 'lp' ? { draft: readLp(text, findings.file) } : readMps(text, findings.file);
    const { problem, labels } = draft;
    findings.adopt(draft.findings);
    return {
      ...toSolverText(problem, labels, columnLines && { lines: columnLines, splicer }),
      format: 'mps',
      maximize: problem.sense < 0,
    };
  }
  if (format === 'nl') {
    const content = readNl(text, findings);
    if (!isBinaryNl(text) && text.at(-1) !== LF)
      findings.warn('no end', null, 'the last line has no end, so it may be cut short');
    return { ...NO_NAMES, ...content };
  }
  const checked = checkOtherFormat(text, format, findings);
  return { ...NO_NAMES, format, bytes: joinBytes(checked.at(-1) === LF ? [checked] : [checked, Uint8Array.of(LF)]) };
}
