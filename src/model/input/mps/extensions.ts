import { OBJECTIVE } from '../../builder/problem.js';
import type { Arrow, Draft } from '../draft.js';
import { quote } from '../findings.js';
import type { MpsBounds } from './bounds.js';
import type { MpsLines } from './lines.js';
import type { MpsMatrix } from './matrix.js';

const COLON = 58;
/** CPLEX's if, if and only if, and only if. */
const ARROWS = new Map<string, Arrow>([
  ['IF', '->'],
  ['FF', '<->'],
  ['OI', '<-'],
]);

/** Reads the sections for sets, quadratic terms and indicators, a line at a time. */
export class MpsExtensions {
  private row = OBJECTIVE;
  private triangular = false;
  private readonly quadraticRows = new Set<number>();
  private readonly places = new Set<string>();

  constructor(
    private readonly lines: MpsLines,
    private readonly draft: Draft,
    private readonly matrix: MpsMatrix,
    private readonly bounds: MpsBounds,
  ) {}

  /** A set starts with `S2 name` or `S2 SOS name priority`. A member is `x 1`, `x:1` or `name x 1`. */
  readSet(): void {
    const { lines, draft, matrix } = this;
    const type = /^S([12])$/i.exec(lines.word(0));
    const endsInNumber = !Number.isNaN(lines.number(lines.count - 1));
    const isMember = [2, 3].includes(lines.count) && endsInNumber && matrix.findColumn(lines.count - 2) >= 0;
    if (type && !isMember) {
      const field = lines.count > 2 && lines.word(1) === 'SOS' ? 2 : 1;
      return draft.startSet(type[1] === '1' ? 1 : 2, field < lines.count ? lines.word(field) : undefined);
    }
    if (lines.count <= 2 && !endsInNumber) this.splitAtColon();
    if (lines.count < 2 || lines.count > 3) throw draft.error('expected a column and its weight');
    draft.addToSet(this.column(lines.count - 2), matrix.number(lines.count - 1));
  }

  /** QUADOBJ and QSECTION hold one triangle of Q in x'Qx/2, QMATRIX all of it, and QCMATRIX all of Q in x'Qx. */
  startProducts(section: string): void {
    const { lines, draft } = this;
    if (section === 'QCMATRIX' && lines.count < 2) throw draft.error('QCMATRIX needs the name of a row');
    this.row = lines.count < 2 || !['QCMATRIX', 'QSECTION'].includes(section) ? OBJECTIVE : this.matrix.row(1);
    if (section === 'QCMATRIX' ? this.row < 0 : this.row !== OBJECTIVE) {
      throw draft.error(`${section} is for ${section === 'QCMATRIX' ? 'constraints' : 'the objective'} only`);
    }
    if (this.quadraticRows.has(this.row)) throw draft.error('this row already has its quadratic terms');
    this.quadraticRows.add(this.row);
    this.triangular = section === 'QUADOBJ' || section === 'QSECTION';
    this.places.clear();
  }

  readProduct(): void {
    const { lines, draft } = this;
    if (lines.count !== 3 && lines.count !== 5) throw draft.error('expected two columns and a number');
    const first = this.column(0);
    for (let field = 1; field < lines.count; field += 2) {
      const second = this.column(field);
      const value = draft.checkCoefficient(this.matrix.number(field + 1));
      const place = first > second ? `${second} ${first}` : `${first} ${second}`;
      // Elsewhere repeats add up: SCIP writes a square as two halves.
      if (this.triangular && this.places.has(place)) {
        const hint = ': this section holds one triangle, and QMATRIX both';
        throw draft.error(`${draft.nameOf(first)} times ${draft.nameOf(second)} appears twice${hint}`);
      }
      if (this.triangular) this.places.add(place);
      const halved = this.row === OBJECTIVE && (first === second || !this.triangular);
      draft.problem.addProduct(this.row, first, second, halved ? value / 2 : value);
    }
  }

  readIndicator(): void {
    const { lines, draft, matrix } = this;
    const arrow = ARROWS.get(lines.type());
    if (!arrow || lines.count < 3 || lines.count > 4) {
      throw draft.error('expected IF, FF or OI, a row, a binary column and 0 or 1');
    }
    const row = matrix.row(1);
    if (row < 0) throw draft.error('an N row cannot have an indicator');
    draft.addIndicator(row, this.column(2), lines.count === 4 ? matrix.number(3) : 1, arrow);
  }

  private splitAtColon(): void {
    const { lines } = this;
    const last = lines.count - 1;
    const colon = lines.text.lastIndexOf(COLON, lines.ends[last]! - 1);
    if (colon <= lines.starts[last]!) return;
    lines.starts[last + 1] = colon + 1;
    lines.ends[last + 1] = lines.ends[last]!;
    lines.ends[last] = colon;
    lines.count++;
  }

  /** A column that an earlier section has declared. */
  column(field: number): number {
    const column = this.matrix.findColumn(field);
    if (column < 0) throw this.draft.error(`unknown column ${quote(this.lines.word(field))}`);
    this.bounds.undeclared.delete(column);
    return column;
  }
}
