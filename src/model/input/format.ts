import { MODEL_FORMATS, type ModelFormat } from '../../core/messages/work.js';
import { COMPRESSED_ENDING } from './decompress.js';
import type { Findings } from './findings.js';

/** Enough to get past any heading of comments. */
const SNIFFED_BYTES = 1 << 16;

/** How each format starts, once comments are gone. The first match counts. */
const OPENINGS: [ModelFormat, RegExp][] = [
  ['nl', /^[gb][\d ][^\n]*\n *\d+ +\d+ +\d/],
  ['osil', /^<(?:\?xml|osil|!--)/],
  ['cip', /^STATISTICS\b/],
  ['mps', /^(?:NAME|OBJSENSE?|OBJNAME|ROWS)\s/i],
  ['wbo', /^soft:/],
  ['opb', /^(?:(?:min|max):)? *[-+]?\d+ +~?x\d+\b[^;]*;/],
  ['lp', /^(?:m(?:in|ax)(?:imi[sz]e|imum)?|subject\s+to|such\s+that|s\.?t)\b|^\/[*/]/i],
  ['cnf', /^p cnf /m],
  ['fzn', /^(?:array|var|predicate|int:|set of)\s[^;]*;/],
];

export function formatOfName(name: string): ModelFormat | undefined {
  const plain = name.replace(COMPRESSED_ENDING, '').toLowerCase();
  return MODEL_FORMATS.find((format) => plain.endsWith(`.${format}`));
}

function formatOfContent(text: Buffer): ModelFormat | undefined {
  const opening = text
    .toString('latin1', 0, SNIFFED_BYTES)
    .replace(/^[ \t]*[*\\%#].*/gm, '')
    .trimStart();
  return OPENINGS.find(([, pattern]) => pattern.test(opening))?.[0];
}

/** The file's name decides, except between LP and MPS, which get saved under each other's endings. */
export function detectFormat(text: Buffer, findings: Findings, name: string): ModelFormat {
  const named = formatOfName(name);
  const sniffed = named === undefined || named === 'lp' || named === 'mps' ? formatOfContent(text) : undefined;
  const format = sniffed === 'lp' || sniffed === 'mps' ? sniffed : (named ?? sniffed);
  if (format) return format;
  throw findings.error(null, `no model in the file, or not in a format that dscip reads (${MODEL_FORMATS.join(', ')})`);
}
