import type { Draft } from '../draft.js';
import { quote } from '../findings.js';
import type { LpNames } from './names.js';
import { MIRRORED, type LpScanner, type Relation } from './scanner.js';

const SET_TYPE = /^s([12])[ \t]*::/i;
/** How headings start, the ones that are not read included. */
const LIKE_A_HEADING = /^(?:b[io]u?n|gen|int|semi|sos|end|partial|scenario|s\.[ci]\.)[a-z.]*$/i;

export type List = 'generals' | 'binaries' | 'semis' | 'semiIntegers';

/** Reads what an LP file says about single variables: bounds, types and sets. */
export class LpDeclarations {
  private readonly lists = { generals: new Set<number>(), binaries: new Set<number>(), semis: new Set<number>() };
  /** The variables that only a list has, each with its line and that list. */
  private readonly unused = new Map<number, { line: number; list: Set<number> | undefined }>();

  constructor(
    private readonly scanner: LpScanner,
    private readonly draft: Draft,
    private readonly names: LpNames,
  ) {}

  readBound(): void {
    const { scanner, draft } = this;
    const left = scanner.takeLeftSide();
    const count = draft.problem.names.length;
    const variable = this.take();
    if (variable === count && !draft.writer) {
      draft.warn('bounds only', `${draft.nameOf(variable)} has bounds but is used nowhere before`);
    }
    if (draft.lowerLines[variable] || draft.upperLines[variable]) draft.noteRepeat(variable);
    const apply = (relation: Relation, value: number): void => {
      if (relation !== '<') draft.setLower(variable, value);
      if (relation !== '>') draft.setUpper(variable, value);
    };
    if (left) apply(left.relation, left.value);
    const relation = scanner.takeRelation();
    if (relation) {
      if (left && (relation === '=' || relation !== MIRRORED[left.relation])) {
        throw draft.error('the two comparisons of a bound must point the same way');
      }
      apply(relation, scanner.expectValue('a number as the bound'));
    } else if (!left) {
      if (!scanner.takeMatch(/^free(?![^\s\\])/i)) {
        throw draft.error(`expected <=, >=, = or free after ${draft.nameOf(variable)} in Bounds`);
      }
      apply('>', -Infinity);
      apply('<', Infinity);
    }
  }

  readListed(section: List): void {
    const { draft, lists } = this;
    const list = lists[section === 'semiIntegers' ? 'semis' : section];
    const variable = this.takeListed(list);
    const typed = lists.generals.has(variable) || lists.binaries.has(variable);
    if (list === lists.semis ? list.has(variable) : typed) draft.noteRepeat(variable);
    list.add(variable);
    if (section === 'generals' || section === 'semiIntegers') draft.problem.integer[variable] = true;
    if (list === lists.semis) draft.semiLines.set(variable, this.scanner.line);
    if (section === 'semiIntegers') draft.findings.revised = true;
  }

  /** The start of a set, `name: S1 ::`, or one member, `x : 1`. */
  readSetPart(): void {
    const { scanner, draft } = this;
    const mark = scanner.mark();
    const label = SET_TYPE.test(scanner.peek(32)) ? undefined : scanner.takeLabel();
    const type = scanner.takeMatch(SET_TYPE);
    if (type) return draft.startSet(type[1] === '1' ? 1 : 2, label);
    scanner.reset(mark);
    const variable = this.takeListed(undefined, scanner.endBeforeColon());
    if (!scanner.take(':')) throw scanner.expected('a colon and a weight');
    draft.addToSet(variable, scanner.expectValue('a weight'));
  }

  finish(): void {
    const { draft } = this;
    for (const [variable, { line, list }] of this.unused) {
      draft.judgeUnused(variable, line, 'variable', (twin) => list?.has(twin) ?? false);
    }
    // Bounds may come after the list of binaries.
    for (const variable of this.lists.binaries) draft.makeBinary(variable);
  }

  private take(end?: number): number {
    const variable = this.names.take(end);
    if (this.scanner.spaced) this.names.declared.add(variable);
    return variable;
  }

  private takeListed(list: Set<number> | undefined, end?: number): number {
    const { scanner, draft } = this;
    const { startsLine } = scanner;
    const count = draft.problem.names.length;
    const variable = this.take(end);
    if (variable < count) return variable;
    const name = draft.problem.names[variable]!;
    if (!draft.writer && startsLine && LIKE_A_HEADING.test(name)) {
      throw draft.error(`${quote(name)} is neither a section that dscip reads nor a variable that the model uses`);
    }
    this.unused.set(variable, { line: scanner.line, list });
    return variable;
  }
}
