/** The formats that only SCIP parses. They get decoding, and checks for what SCIP passes over in silence. */
import type { ModelFormat } from '../../core/messages/work.js';
import { lineAt } from './decode.js';
import { quote, type Findings } from './findings.js';
import { MAX_TEXT_BYTES, tooLarge } from './limits.js';
import type { NameMapping } from './types.js';
import { xmlElements } from './xml.js';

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
  if (format === 'cip') checkCipNames(text, findings);
  if (format === 'osil') checkOsil(text, findings);
  if (format === 'pip' && /^\\ SCIP STATISTICS/.test(start)) {
    checkPipNames(text, findings);
    return declareUnused(text);
  }
  if (format === 'fzn') return mendComparisons(text);
  return format === 'pip' ? checkPipStart(text, start, findings) : text;
}

/** Gives a check that refuses the second variable of a name. */
function distinctNames(findings: Findings): (name: string, line: number) => void {
  const lines = new Map<string, number>();
  return (name, line) => {
    if (lines.has(name)) {
      throw findings.error(
        line,
        `the variable of line ${lines.get(name)} is named ${quote(name)} too: give them different names`,
      );
    }
    lines.set(name, line);
  };
}

function* linesOf(text: Buffer): Iterable<[content: string, line: number]> {
  for (let at = 0, line = 1; at < text.length; line++) {
    const end = text.indexOf('\n', at) + 1 || text.length;
    yield [text.toString('utf8', at, end), line];
    at = end;
  }
}

/** SCIP gives every mention of a repeated name to one of the variables. */
function checkCipNames(text: Buffer, findings: Findings): void {
  const declare = distinctNames(findings);
  for (const [content, line] of linesOf(text)) {
    if (content.startsWith('CONSTRAINTS')) return;
    const name = /^\s*\[[^\]]*\]\s*<([^>]*)>/.exec(content)?.[1];
    if (name !== undefined) declare(name, line);
  }
}

function checkOsil(text: Buffer, findings: Findings): void {
  if (text.length > MAX_TEXT_BYTES) throw tooLarge(findings.file, MAX_TEXT_BYTES);
  const declare = distinctNames(findings);
  for (const { name, attributes, line } of xmlElements(text.toString(), findings)) {
    if (name === 'var' && attributes.has('name')) declare(attributes.get('name')!, line);
  }
}

/** SCIP writes names into PIP files that it reads back as formulas, or as one variable. */
function checkPipNames(text: Buffer, findings: Findings): void {
  const declare = distinctNames(findings);
  for (const [content, line] of linesOf(text)) {
    const formula = /\s[-+][\d.]\S* ([^\s<>=+-][^\s+-]*[-+]\S+)/.exec(content)?.[1];
    if (formula)
      throw findings.error(line, `SCIP wrote ${quote(formula)} as a name, and would read it as a formula: rename it`);
    const bounded = /^ \S+ <= (\S+) <= \S+$/.exec(content.trimEnd())?.[1];
    if (bounded) declare(bounded, line);
  }
}

/** SCIP lists integer variables that no row uses in a PIP file, and reads them back only if Bounds has them. */
function declareUnused(text: Buffer): Buffer {
  const starts = ['\nBinaries\n', '\nGenerals\n'].map((heading) => text.indexOf(heading)).filter((at) => at >= 0);
  if (starts.length === 0) return text;
  const [before, after] = [text.subarray(0, Math.min(...starts)), text.subarray(Math.min(...starts))];
  const known = new Set<string>();
  for (const [content] of linesOf(before)) for (const word of content.split(/[\s^*]+/)) known.add(word);
  const listed = [...linesOf(after)].flatMap(([content]) =>
    content.startsWith(' ') ? content.trim().split(/ +/) : [],
  );
  const bounds = listed.filter((name) => name !== '' && !known.has(name)).map((name) => `\n 0 <= ${name}`);
  return bounds.length === 0 ? text : Buffer.concat([before, Buffer.from(`\nBounds${bounds.join('')}`), after]);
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
