/** AMPL's format, in text and in binary. SCIP reads most such files itself, once they are checked. */
import { joinBytes } from '../builder/text-writer.js';
import type { Findings } from './findings.js';
import { isBinaryNl, readNlHeader } from './nl/header.js';
import type { NlFacts } from './nl/names.js';
import { NlSegments } from './nl/segments.js';
import { mendSuffixes } from './nl/suffixes.js';
import { translateNl } from './nl/translate.js';

export { isBinaryNl, readNlHeader, type NlHeader } from './nl/header.js';

/** The header fits into this. */
const HEADER_BYTES = 8192;

export interface NlContent {
  /** CIP, if the model has what SCIP's reader of `.nl` lacks or misreads. */
  format: 'nl' | 'cip';
  bytes: Uint8Array;
  maximize: boolean;
  nl: NlFacts;
}

export function readNl(bytes: Buffer, findings: Findings): NlContent {
  const header = readNlHeader(bytes, findings);
  if (header.functions > 0) throw findings.error(6, 'the model calls imported functions, which SCIP cannot evaluate');
  if (header.objectives > 1) throw findings.error(2, 'SCIP cannot solve for several objectives');
  const checked = new NlSegments(bytes, header, findings, false);
  const { maximize, initialValues } = checked;
  const facts = { maximize, nl: { header: Uint8Array.from(bytes.subarray(0, HEADER_BYTES)), initialValues } };
  if (checked.needsRestating) {
    findings.revised = true;
    return { ...facts, format: 'cip', bytes: translateNl(new NlSegments(bytes, header, findings, true), findings) };
  }
  const pieces = mendSuffixes(bytes.subarray(0, checked.end), checked.suffixes, header, findings);
  const unended = !isBinaryNl(bytes) && bytes[checked.end - 1] !== 10;
  return { ...facts, format: 'nl', bytes: joinBytes(unended ? [...pieces, Buffer.from('\n')] : pieces) };
}
