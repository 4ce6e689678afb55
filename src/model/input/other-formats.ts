/** The formats that only SCIP parses. They get decoding, and checks for what SCIP passes over in silence. */
import type { ModelFormat } from '../../core/messages/work.js';
import { lineAt } from './decode.js';
import type { Findings } from './findings.js';
import type { NameMapping } from './types.js';

const PSEUDO_BOOLEAN = /^(?:andresultant_|indicatorvar|indslack_)/;
const ADDED_BY_READER: Partial<Record<ModelFormat, RegExp>> = {
  osil: /^(?:objconstvar|nlobjvar)$/,
  pip: /^(?:objconst|nonlinobjvar)$/,
  // Each constant in an array of variables becomes a variable.
  fzn: /^(?:true$|false$|[-+\d])/,
  opb: PSEUDO_BOOLEAN,
  wbo: PSEUDO_BOOLEAN,
};

/** The constraint that a reader makes of a nonlinear objective. */
const OBJECTIVE_ROWS: Partial<Record<ModelFormat, string>> = { osil: 'objcons', pip: 'nonlinobj' };

/** How much of each end of a file the checks look at. */
const EDGE = 1 << 16;

export function otherNames(format: ModelFormat): NameMapping {
  return {
    userName: (name) => (ADDED_BY_READER[format]?.test(name) ? undefined : name),
    solverName: (name) => name,
    constraintName: (name) => (name === '' || OBJECTIVE_ROWS[format] === name ? undefined : name),
  };
}

export function checkOtherFormat(text: Buffer, format: ModelFormat, findings: Findings): Buffer {
  const start = text.toString('latin1', 0, EDGE);
  const end = text.toString('latin1', Math.max(0, text.length - EDGE));
  if (format === 'cip' && !/^[ \t]*STATISTICS/m.test(start)) throw findings.error(null, 'no model in the file');
  if ((format === 'opb' || format === 'wbo') && !text.includes(';')) throw findings.error(null, 'no model in the file');
  if ((format === 'cip' || format === 'pip') && !/^[ \t]*end\s*(?:\\.*\s*)*$/im.test(end)) {
    findings.warn('no end', lineAt(text, text.length - 1), 'there is no End line, so the file may be cut short');
  }
  if (format === 'fzn' && !/\bsolve\b/.test(end) && !text.includes('\nsolve')) {
    throw findings.error(lineAt(text, text.length - 1), 'the file ends early, without a solve item');
  }
  if (format === 'fzn') return mendComparisons(text);
  return format === 'pip' ? checkPipStart(text, start, findings) : text;
}

/** SCIP 10 leaves one side of `int_le(a, b)` and its kin unset, and then proves the model infeasible. */
function mendComparisons(text: Buffer): Buffer {
  const comparison = /\b(constraint\s+)(int|bool|float)_([lg][et])\s*\(([^();]*)\)/g;
  const asLinear = (_: string, start: string, type: string, relation: string, pair: string): string =>
    `${start}${type === 'float' ? type : 'int'}_lin_${relation}([1,-1],[${pair}],0)`;
  return Buffer.from(text.toString('latin1').replace(comparison, asLinear), 'latin1');
}

/** SCIP skips everything before the first keyword that it knows, the objective included. */
function checkPipStart(text: Buffer, start: string, findings: Findings): Buffer {
  const uncommented = start.replace(/\\.*/g, (comment) => ' '.repeat(comment.length));
  const first = Math.max(0, uncommented.search(/\S/));
  const keyword = /^(?:m(?:in|ax)(?:imi[sz]e|imum)?|subject\s+to|st|s\.t\.)(?=\s)/i.exec(uncommented.slice(first));
  if (!keyword) throw findings.error(lineAt(text, first), 'no model in the file: expected Minimize or Maximize');
  if (!/ise$/i.test(keyword[0])) return text;
  const respelt = Buffer.from(text);
  respelt.write('z', first + 'maximi'.length);
  return respelt;
}
