import { head } from '../decode.js';
import type { Findings } from '../findings.js';

export const HEADER_LINES = 10;

export interface NlHeader {
  /** What a solution file must repeat to the modelling tool. */
  options: number[];
  variables: number;
  constraints: number;
  objectives: number;
  functions: number;
  logicalConstraints: number;
  /** These come first among the constraints, and among the variables. */
  nonlinearConstraints: number;
  nonlinearVariables: number;
  /** Named expressions, which are numbered after the variables. */
  definedVariables: number;
  nonzeros: number;
  bigEndian: boolean;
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
  const sum = (line: number): number => numbers[line - 1]!.reduce((total, count) => total + count, 0);
  // SCIP would write past the end of its lists.
  const parts = [
    [3, at(3, 0), at(2, 1)],
    [5, Math.max(...numbers[4]!), at(2, 0)],
    [7, sum(7), at(2, 0)],
  ] as const;
  const excess = parts.find(([, part, whole]) => part > whole);
  if (excess) throw findings.error(excess[0], 'this line counts more variables or constraints than line 2 has');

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
    logicalConstraints: at(2, 5),
    nonlinearConstraints: at(3, 0),
    nonlinearVariables: Math.max(at(5, 0), at(5, 1)),
    definedVariables: sum(10),
    bigEndian: at(6, 2) === 2,
    nonzeros: at(8, 0) + at(8, 1),
    letterOf(variable) {
      const group = groups.find(({ end }) => variable < end);
      if (group) return variable < group.end - group.integers ? 'x' : 'i';
      if (variable >= variables - at(7, 1)) return 'i';
      return variable >= variables - at(7, 1) - at(7, 0) ? 'b' : 'x';
    },
  };
}
