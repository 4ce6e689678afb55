import type { Draft } from '../draft.js';
import { quote } from '../findings.js';
import { END, LP_SOLVE, type LpScanner } from './scanner.js';

const KEYWORDS = {
  minimize: 'min(?:imi[sz]e|imum)?',
  maximize: 'max(?:imi[sz]e|imum)?',
  constraints: 'subject +to|such +that|s\\.t\\.?|st\\.?',
  lazy: 'lazy +constraints(?: +\\d(?= *\\n))?',
  cut: 'user +cuts',
  functions: 'general +constr(?:aints?|s)|gen *cons|g\\.c\\.',
  costs: 'pwlobj',
  curves: 'pwl',
  bounds: 'bounds?',
  generals: 'gen(?:erals?)?|int(?:egers?)?',
  binaries: 'bin(?:ary|aries)?',
  semiIntegers: 'semi[- ]?integers?',
  semis: 'semi[- ]?continuous|semis?',
  sets: 'sos',
  end: 'end',
};
export type Section = keyof typeof KEYWORDS;

const SECTIONS = Object.keys(KEYWORDS) as Section[];
const ANY_KEYWORD = Object.values(KEYWORDS).map((pattern) => `(${pattern.replaceAll(' +', '[ \\t]+')})`);
const HEADING = new RegExp(`^(?:${ANY_KEYWORD.join('|')})(?=[ \\t\\n:\\\\+-]|$)`, 'i');
const LISTS: (Section | undefined)[] = ['generals', 'binaries', 'semis', 'semiIntegers'];

/** Tells a section's heading from a variable or a label that is spelt like one. */
export class LpHeadings {
  section: Section | undefined;
  private margin = 0;

  constructor(
    private readonly scanner: LpScanner,
    private readonly draft: Draft,
  ) {}

  /** Takes a heading, or the end of the file. `certain` says that no name could stand here. */
  take(certain = false): boolean {
    const { scanner } = this;
    if (scanner.next === END) {
      if (this.section === undefined) throw this.draft.findings.error(null, 'no model in the file');
      if (this.section !== 'end') this.draft.warn('no end', 'there is no End line, so the file may be cut short');
      this.section = 'end';
      return true;
    }
    const found = this.find(certain);
    if (!found) return false;
    if (scanner.startsLine) this.margin = scanner.column;
    scanner.takeUpTo(scanner.at + found.word.length);
    if (scanner.take(':') && this.section === undefined && /^[^\n\\]*;/.test(scanner.peek(1 << 16))) {
      throw this.draft.error(LP_SOLVE);
    }
    this.section = found.section;
    return true;
  }

  /** The heading at the cursor, if that is what it is. */
  find(certain = false): { section: Section; word: string } | undefined {
    const ahead = this.scanner.peek(64);
    const match = HEADING.exec(ahead);
    if (!match) return undefined;
    const word = match[0];
    if (this.scanner.spaced && /^[-+:][^\s]/.test(ahead.slice(word.length))) return undefined;
    const section = SECTIONS[match.indexOf(word, 1) - 1]!;
    const rest = /^[ \t]*([^\n\\]*)/.exec(ahead.slice(word.length))![1]!.trimEnd();
    return certain || /\s/.test(word) || !this.isName(word, section, rest) ? { section, word } : undefined;
  }

  private isName(word: string, section: Section, rest: string): boolean {
    const { scanner, draft } = this;
    const inObjective = this.section === 'minimize' || this.section === 'maximize';
    if (rest === ':' && inObjective && section === 'constraints') return false;
    if (rest === ':' && !inObjective && scanner.startsLine && scanner.column <= this.margin) {
      throw this.ambiguous(word, 'a label');
    }
    if (/^[:<>=]/.test(rest) || (this.section === 'bounds' && /^free\b/i.test(rest))) return true;
    const known = draft.variables.find(scanner.at, scanner.at + word.length) >= 0;
    const indented = scanner.startsLine && scanner.column > this.margin;
    if (/^[-+]/.test(rest)) return known || indented || (inObjective && !scanner.startsLine);
    if (inObjective) return section !== 'constraints' && (indented || !scanner.startsLine);
    if (!known || !LISTS.includes(this.section) || (section === 'end' && this.endsFile(word))) return false;
    if (indented || !scanner.startsLine) return true;
    throw this.ambiguous(word, 'a variable');
  }

  private endsFile(word: string): boolean {
    const { scanner } = this;
    const mark = scanner.mark();
    scanner.takeUpTo(scanner.at + word.length);
    const last = scanner.next === END;
    scanner.reset(mark);
    return last;
  }

  private ambiguous(word: string, role: string): Error {
    const cause = `${quote(word)} could be ${role} or the heading of a section: indent or rename it if it is ${role}`;
    return this.draft.findings.error(this.scanner.nextLine, cause);
  }
}
