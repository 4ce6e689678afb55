import type { Draft } from '../draft.js';
import { quote } from '../findings.js';
import { isDigit } from '../numbers.js';
import { LP_SOLVE, type LpScanner } from './scanner.js';

const [BLANK, PLUS, MINUS] = [32, 43, 45];
/** Enough doubtful words to judge a file by. */
const MOST_WORDS = 1000;

/** What would end a name, or not start one, where blanks are optional. */
const PUNCTUATED = /^[\d.]|[-+*^<>=:\\]/;
const HYPHENATED = /^[^\d.+*^<>=:\\-][^+*^<>=:\\]*$/;
const OPERATORS = /[-+*^<>=:\\]+/;

/**
 * Takes the names of variables, and judges words such as `ore-a`. That is a difference to CPLEX, which needs no blanks
 * around operators, and one name to Gurobi, which does.
 */
export class LpNames {
  /** The variables that Bounds or a list names, where no formula can stand. */
  readonly declared = new Set<number>();
  /** Where blanks are optional: the words with a hyphen, and the variables that also appear outside such words. */
  private readonly words: { line: number; word: string; pieces: number[] }[] = [];
  private readonly alone: boolean[] = [];
  private wordEnd = 0;
  private joinsTerms = false;
  /** Where they are not: the names that hold operators, each with its first line. */
  private readonly punctuated = new Map<number, number>();

  constructor(
    private readonly scanner: LpScanner,
    private readonly draft: Draft,
  ) {}

  /** Takes a name, and declares its variable if it is new. */
  take(end = this.scanner.nameEnd()): number {
    const { scanner, draft } = this;
    const start = scanner.at;
    if (end === start) throw scanner.expected('a variable');
    scanner.takeUpTo(end);
    let variable = draft.variables.find(start, end);
    if (variable < 0) {
      variable = draft.declare(start, end, false);
      this.alone.push(false);
      if (!draft.escaped) this.checkNew(variable, draft.problem.names[variable]!);
    }
    if (!scanner.spaced && !this.joinsTerms) this.noteNeighbours(variable, start, end);
    return variable;
  }

  /** Refuses or warns of what the other reading would make another model. */
  finish(): void {
    const { findings, writer, problem } = this.draft;
    if (this.punctuated.size > 0) findings.revised = true;
    if (this.scanner.spaced) {
      const known = new Set(this.punctuated.size > 0 ? problem.names : []);
      for (const [variable, line] of this.punctuated) {
        const name = problem.names[variable]!;
        const pieces = piecesOf(name);
        if (writer && (this.declared.has(variable) || !pieces.every((piece) => known.has(piece)))) continue;
        findings.warn('one name', line, `${quote(name)} is read as one name, as in Gurobi, and not as a formula`);
      }
    } else if (!this.joinsTerms && (!writer || writer.names)) {
      for (const { line, word, pieces } of this.words) {
        const readings = `${quote(word)} is a difference to CPLEX and SCIP, and one name to Gurobi`;
        if (!pieces.some((piece) => this.alone[piece])) {
          throw findings.error(line, `${readings}: put blanks around the minus, or take the hyphen out of the name`);
        }
        findings.warn(
          'difference',
          line,
          `${readings}; it is read as a difference, and blanks around the minus say so`,
        );
      }
    }
  }

  /** Whether the file itself shows that its words with operators are names, though it does not say who wrote it. */
  vouchesForNames(): boolean {
    const { names } = this.draft.problem;
    const known = new Set(names);
    const variables = [...this.punctuated.keys()];
    const isName = (variable: number): boolean =>
      (this.declared.has(variable) || HYPHENATED.test(names[variable]!)) &&
      !piecesOf(names[variable]!).some((piece) => known.has(piece));
    return variables.some((variable) => this.declared.has(variable)) && variables.every(isName);
  }

  private noteNeighbours(variable: number, start: number, end: number): void {
    const { text, line } = this.scanner;
    const hyphen = text[end] === MINUS;
    if (text[end] === PLUS || (hyphen && this.isSurelyMinus(end))) this.joinsTerms = true;
    else if (start < this.wordEnd) this.words.at(-1)!.pieces.push(variable);
    else if (!hyphen) this.alone[variable] = true;
    else if (this.words.length < MOST_WORDS) {
      for (this.wordEnd = end; text[this.wordEnd]! > BLANK;) this.wordEnd++;
      const word = text.toString('utf8', start, this.wordEnd).replace(/[<>=].*/, '');
      this.words.push({ line, word, pieces: [variable] });
    }
  }

  /** As in `x- y` and `x-2 y`. */
  private isSurelyMinus(at: number): boolean {
    const { text } = this.scanner;
    if (!(text[at + 1]! > BLANK)) return true;
    return isDigit(text[at + 1]) && /^[\d.]+[ \t]+[a-z_]/i.test(text.toString('latin1', at + 1, at + 40));
  }

  /** The format allows much in a name, so other notations would pass for new variables. */
  private checkNew(variable: number, name: string): void {
    const { draft, scanner } = this;
    if (/^(?!inf|nan|\d)\w+$/i.test(name)) return;
    if (/^(?:inf|infinity|nan)$/i.test(name)) {
      throw draft.error(`${quote(name)} can be neither a coefficient nor a name`);
    }
    if (scanner.spaced && PUNCTUATED.test(name.replace(/\[.*\]/, ''))) this.punctuated.set(variable, scanner.line);
    if (scanner.spaced && draft.writer) return;
    if (name.endsWith(';')) throw draft.error(LP_SOLVE);
    const bare = name.replace(/\[.*/, '');
    if (bare.split('(').length !== bare.split(')').length) {
      throw draft.error(`${quote(name)} is not a name, and the format has no parentheses: multiply them out`);
    }
    if (/^[(·×.]|[–—]|[²³]$|\/[\d.]+$/.test(name)) {
      draft.warn('formula', `${quote(name)} is read as one name, not a formula`);
    }
  }
}

/** The variables that a word would have as a formula. */
function piecesOf(word: string): string[] {
  return word
    .split(OPERATORS)
    .map((piece) => piece.replace(/^[\d.]+/, ''))
    .filter((piece) => piece !== '');
}
