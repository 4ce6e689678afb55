import { OBJECTIVE } from '../../builder/problem.js';
import type { Draft } from '../draft.js';
import { quote } from '../findings.js';
import { kindOf, type General } from '../restate/general.js';
import type { MpsExtensions } from './extensions.js';
import type { MpsLines } from './lines.js';
import type { MpsMatrix } from './matrix.js';

const ON_ONE_VARIABLE = ['PWL', 'POLY', 'POW'];

/** Reads Gurobi's GENCONS and PWLOBJ, and CPLEX's PWLNAM and PWLCON, a line at a time. */
export class MpsGenerals {
  private current: General | undefined;
  private hasResult = false;
  /** How far the first line of a constraint is indented. Its other lines are indented further. */
  private margin = Infinity;
  private readonly curves = new Map<string, General>();
  private readonly costs = new Map<number, General>();

  constructor(
    private readonly lines: MpsLines,
    private readonly draft: Draft,
    private readonly matrix: MpsMatrix,
    private readonly extensions: MpsExtensions,
  ) {}

  /** `MAX name`, then the result, then an operand on each line. A function of x starts with `x result` instead. */
  readConstraint(): void {
    const { lines, draft, matrix, extensions, current } = this;
    if (!current || lines.indent <= this.margin) return this.startConstraint();
    const isFunction = ON_ONE_VARIABLE.includes(current.kind);
    // These say how Gurobi would approximate the function.
    if (isFunction && lines.word(0) === 'Options' && lines.count > 2) return;
    const fields = isFunction && (current.kind !== 'POW' || !this.hasResult) ? 2 : 1;
    if (lines.count !== fields)
      throw draft.error(`expected ${fields === 1 ? 'one field' : 'two fields'} in ${current.kind}`);
    if (!this.hasResult) {
      current.result = extensions.column(fields - 1);
      if (isFunction) current.variables.push(extensions.column(0));
      this.hasResult = true;
    } else if (isFunction || (matrix.findColumn(0) < 0 && !Number.isNaN(lines.number(0)))) {
      for (let field = 0; field < fields; field++) current.numbers.push(matrix.number(field));
    } else current.variables.push(extensions.column(0));
  }

  /** `column x y`. */
  readCost(): void {
    if (this.lines.count !== 3) throw this.draft.error('expected a column and the two numbers of a point');
    const column = this.extensions.column(0);
    if (!this.costs.has(column)) this.costs.set(column, this.add({ variables: [column] }));
    this.addPoint(this.costs.get(column)!);
  }

  /** `name y x slope slope`. */
  readCurve(): void {
    const { lines, draft, matrix, extensions } = this;
    if (lines.count !== 5) throw draft.error('expected a name, two columns and two slopes');
    const label = lines.word(0);
    if (this.curves.has(label)) throw draft.error(`there is already a function named ${quote(label)}`);
    const slopes: General['slopes'] = [matrix.number(3), matrix.number(4)];
    this.curves.set(
      label,
      this.add({ label, result: extensions.column(1), variables: [extensions.column(2)], slopes }),
    );
  }

  /** `name x y`. */
  readPoint(): void {
    const curve = this.curves.get(this.lines.word(0));
    if (!curve || this.lines.count !== 3) throw this.draft.error('expected a name from PWLNAM and two numbers');
    this.addPoint(curve);
  }

  finish(): void {
    if (this.current && !this.hasResult) throw this.draft.findings.error(this.current.line, 'this constraint is empty');
  }

  private startConstraint(): void {
    const { lines, draft } = this;
    this.finish();
    const named = lines.count > (lines.word(0).toUpperCase() === 'NORM' ? 2 : 1);
    const label = named ? lines.word(lines.count - 1) : undefined;
    const kind = kindOf(lines.word(0), label, (cause) => draft.error(cause));
    if (kind === 'NORM' && lines.count < 2) throw draft.error('NORM needs its order');
    this.current = this.add({ kind, label, numbers: kind === 'NORM' ? [this.matrix.number(1)] : [] });
    this.hasResult = false;
    this.margin = lines.indent;
  }

  private add(parts: Partial<General>): General {
    const { line } = this.lines;
    const general: General = {
      kind: 'PWL',
      label: undefined,
      line,
      result: OBJECTIVE,
      variables: [],
      numbers: [],
      ...parts,
    };
    this.draft.generals.push(general);
    return general;
  }

  private addPoint({ numbers }: General): void {
    numbers.push(this.matrix.number(1), this.matrix.number(2));
  }
}
