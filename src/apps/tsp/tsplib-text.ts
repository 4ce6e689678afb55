import { InputError } from '../../core/errors.js';

/** A keyword of a TSPLIB file, with the text after its colon or the rows of numbers below it. */
export interface Entry {
  line: number;
  value: string;
  rows: { line: number; numbers: number[] }[];
}

const SECTIONS = ['NODE_COORD_SECTION', 'EDGE_WEIGHT_SECTION', 'DISPLAY_DATA_SECTION', 'FIXED_EDGES_SECTION'] as const;
const FIELDS = ['NAME', 'TYPE', 'DIMENSION', 'EDGE_WEIGHT_TYPE', 'EDGE_WEIGHT_FORMAT'] as const;
const IGNORED = ['COMMENT', 'DISPLAY_DATA_TYPE', 'NODE_COORD_TYPE'] as const;
const KEYWORDS = [...SECTIONS, ...FIELDS, ...IGNORED];
export type Keyword = (typeof KEYWORDS)[number];

const NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
/** Solvers take larger costs for infinite, or lose the small ones beside them. */
const LARGEST = 1e15;

/** The keywords of a TSPLIB file. Its errors name the file and the line. */
export class TsplibText {
  private readonly entries = new Map<Keyword, Entry>();

  constructor(
    text: string,
    private readonly file: string,
  ) {
    let section: Entry | null = null;
    let ended = false;
    for (const [index, untrimmed] of text.split(/\r\n?|\n/).entries()) {
      const line = index + 1;
      const content = untrimmed.trim();
      if (content === '') continue;
      if (ended) throw this.error(line, 'text after EOF');
      if (content.toUpperCase() === 'EOF') ended = true;
      else if (/^[a-z]/i.test(content)) section = this.addKeyword(content, line);
      else if (section) section.rows.push({ line, numbers: this.numbers(content, line) });
      else throw this.error(line, `expected a keyword of TSPLIB, not ${quote(content)}`);
    }
  }

  optional(keyword: Keyword): Entry | undefined {
    return this.entries.get(keyword);
  }

  required(keyword: Keyword): Entry {
    const entry = this.entries.get(keyword);
    if (!entry) throw new InputError(`${this.file}: ${keyword} is missing`);
    return entry;
  }

  where(line: number): string {
    return `${this.file}:${line}`;
  }

  error(line: number, cause: string): InputError {
    return new InputError(`${this.where(line)}: ${cause}`);
  }

  /** Returns the section that the line opens, if it does. */
  private addKeyword(content: string, line: number): Entry | null {
    const [, word = '', value = ''] = /^(\w+)\s*:?\s*(.*)$/s.exec(content) ?? [];
    const keyword = KEYWORDS.find((known) => known === word.toUpperCase());
    if (!keyword) throw this.error(line, `${quote(word)} is no keyword of a travelling-salesman file`);
    if (keyword === 'COMMENT') return null;
    if (this.entries.has(keyword)) throw this.error(line, `${keyword} is given twice`);
    // Some files add a remark, as in "TSP (author)".
    if (keyword === 'TYPE' && !/^TSP\b/i.test(value)) {
      throw this.error(line, `the TYPE is ${quote(value)}, and only the symmetric TSP is supported`);
    }
    const entry: Entry = { line, value, rows: [] };
    this.entries.set(keyword, entry);
    if (!SECTIONS.some((known) => known === keyword)) return null;
    if (value !== '') entry.rows.push({ line, numbers: this.numbers(value, line) });
    return entry;
  }

  private numbers(content: string, line: number): number[] {
    return content.split(/\s+/).map((word) => {
      if (!NUMBER.test(word)) throw this.error(line, `${quote(word)} is not a number`);
      if (Math.abs(Number(word)) > LARGEST) throw this.error(line, `${quote(word)} is too large`);
      return Number(word);
    });
  }
}

export function quote(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}...` : text);
}
