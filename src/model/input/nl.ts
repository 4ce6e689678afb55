import { joinBytes } from '../builder/text-writer.js';
import { head } from './decode.js';
import { Findings, quote } from './findings.js';
import type { NameMapping } from './types.js';

const LF = 10;
const HEADER_LINES = 10;

/** SCIP takes any other suffix that starts one of these names, such as AMPL's own `sos`, for that name. */
const KNOWN_SUFFIXES = [
  ['initial', 'removable', 'sosno', 'ref'],
  ['initial', 'separate', 'enforce', 'check', 'propagate', 'dynamic', 'removable'],
];

export interface NlHeader {
  /** What a solution file must repeat to the modelling tool. */
  options: number[];
  variables: number;
  constraints: number;
  objectives: number;
  functions: number;
  nonzeros: number;
  /** The letter that SCIP puts before a variable's index to name it. */
  letterOf: (variable: number) => 'x' | 'b' | 'i';
}

/** The header is text in a binary file too. */
export function isBinaryNl(bytes: Buffer): boolean {
  return /^b[\d ][^\n]*\n *\d+ +\d+ +\d/.test(head(bytes));
}

export function readNlHeader(bytes: Uint8Array, findings: Findings): NlHeader {
  const lines = Buffer.from(bytes.subarray(0, 8192))
    .toString('latin1')
    .split('\n', HEADER_LINES + 1);
  if (!/^[gb]/.test(lines[0]!)) throw findings.error(1, 'no model in the file: an .nl file starts with g or b');
  if (lines.length <= HEADER_LINES) throw findings.error(lines.length, 'the file ends early, in its header');
  const numbers = lines.map((line) => (line.replace(/#.*/, '').match(/\d+/g) ?? []).map(Number));
  const at = (line: number, place: number): number => numbers[line - 1]![place] ?? 0;
  // SCIP allocates by these counts before it reads on.
  const absurd = [2, 3, 5, 7, 10].find((line) => numbers[line - 1]!.some((count) => count > bytes.length));
  if (absurd) throw findings.error(absurd, 'the header counts more than the file can hold, so it may be cut short');

  // Variables come in groups: nonlinear in both, in constraints, in objectives, then linear. Integers end each group.
  const variables = at(2, 0);
  const groups = [
    { end: at(5, 2), integers: at(7, 2) },
    { end: at(5, 0), integers: at(7, 3) },
    { end: at(5, 1), integers: at(7, 4) },
  ];
  return {
    options: numbers[0]!.slice(1, 1 + at(1, 0)),
    variables,
    constraints: at(2, 1),
    objectives: at(2, 2),
    functions: at(6, 1),
    nonzeros: at(8, 0) + at(8, 1),
    letterOf(variable) {
      const group = groups.find(({ end }) => variable < end);
      if (group) return variable < group.end - group.integers ? 'x' : 'i';
      if (variable >= variables - at(7, 1)) return 'i';
      return variable >= variables - at(7, 1) - at(7, 0) ? 'b' : 'x';
    },
  };
}

/** Refuses what SCIP would read only in part, and mends the suffixes that it would misread. */
export function checkNl(bytes: Buffer, findings: Findings): Buffer {
  const header = readNlHeader(bytes, findings);
  if (header.functions > 0) throw findings.error(6, 'the model calls imported functions, which SCIP cannot evaluate');
  if (header.objectives > 1) throw findings.error(2, 'SCIP cannot solve for several objectives');
  return isBinaryNl(bytes) ? bytes : checkSegments(bytes, header, findings);
}

function checkSegments(text: Buffer, header: NlHeader, findings: Findings): Buffer {
  const pieces: Uint8Array[] = [];
  const seen = new Set<string>();
  let [at, line, copied, nonzeros] = [0, 0, 0, 0];
  const skipLine = (): void => {
    if (at >= text.length) throw findings.error(line, 'the file ends early');
    at = text.indexOf(LF, at) + 1 || text.length;
    line++;
  };
  const takeWords = (): string[] => {
    const start = at;
    skipLine();
    return text.toString('latin1', start, at).trim().split(/\s+/);
  };
  while (at < text.length) {
    const start = at;
    const letter = line < HEADER_LINES ? '' : String.fromCharCode(text[at]!);
    seen.add(letter);
    if (letter === 'J' || letter === 'G') {
      const count = Number(takeWords()[1]);
      for (let k = 0; k < count; k++, nonzeros++) skipLine();
    } else if (letter === 'S') {
      const [kind = '', count, name = ''] = takeWords();
      const entries: string[][] = [];
      while (entries.length < Number(count)) entries.push(takeWords());
      const known = KNOWN_SUFFIXES[Number(kind.slice(1)) & 3]?.includes(name);
      if (known && name !== 'ref') continue;
      if (!known) findings.warn(name, line - entries.length, `SCIP does not use the suffix ${quote(name)}`);
      pieces.push(text.subarray(copied, start), Buffer.from(known ? rankWeights(entries) : ''));
      copied = at;
    } else skipLine();
  }
  const lacksPart = (header.constraints > 0 && !seen.has('r')) || (header.objectives > 0 && !seen.has('O'));
  if (lacksPart || nonzeros < header.nonzeros)
    throw findings.error(line, 'the file ends early: its header promises more');
  return pieces.length === 0 ? text : joinBytes([...pieces, text.subarray(copied)]);
}

/** SCIP rounds the weights of a set to whole numbers and refuses zero. Their ranks keep the order, which is all that counts. */
function rankWeights(entries: string[][]): string {
  const weights = [...new Set(entries.map(([, weight]) => Number(weight)))].sort((a, b) => a - b);
  const ranks = new Map(weights.map((weight, k) => [weight, k + 1]));
  const lines = entries.map(([variable, weight]) => `${variable} ${ranks.get(Number(weight))}\n`);
  return `S0 ${entries.length} ref\n${lines.join('')}`;
}

/** SCIP never sees a `.col` or `.row` file, so it names variables x0, b1, i2 and constraints nlc0, lc1 and so on. */
export function nlNames(bytes: Uint8Array, file: string, columns?: string[], rows?: string[]): NameMapping {
  const findings = new Findings(file);
  const { variables, constraints, letterOf } = readNlHeader(bytes, findings);
  if (columns && columns.length !== variables) {
    throw findings.error(null, `its .col file has ${columns.length} names for ${variables} variables`);
  }
  // The names of logical constraints and objectives follow those of the constraints.
  if (rows && rows.length < constraints) {
    throw findings.error(null, `its .row file has ${rows.length} names for ${constraints} constraints`);
  }
  const places = new Map<string, number>();
  columns?.forEach((name, variable) => {
    if (places.has(name)) throw findings.error(null, `line ${variable + 1} of its .col file repeats ${quote(name)}`);
    places.set(name, variable);
  });
  return {
    userName: (name) => (/^[xbi]\d+$/.test(name) ? (columns?.[Number(name.slice(1))] ?? name) : undefined),
    constraintName(name) {
      const row = /^n?lc(\d+)$/.exec(name)?.[1];
      return row === undefined ? undefined : (rows?.[Number(row)] ?? name);
    },
    solverName(name) {
      const variable = places.get(name);
      if (variable !== undefined) return `${letterOf(variable)}${variable}`;
      // A name that the .col file lacks must not hit one of SCIP's by chance.
      return columns && /^[xbi]\d+$/.test(name) ? `${name} ` : name;
    },
  };
}
