import { HUGE, Problem, type Indicator } from '../../builder/problem.js';
import { TextWriter } from '../../builder/text-writer.js';
import type { Affine } from '../restate/affine.js';
import type { Labels } from '../solver-text.js';

/** Nonlinear terms, each a factor and an expression in SCIP's syntax. */
type Curves = [factor: number, text: string][];

export interface Formula {
  affine: Affine;
  curves: Curves;
}

function signed(value: number): string {
  if (Math.abs(value) >= HUGE) return value < 0 ? '-inf' : '+inf';
  return value < 0 ? String(value) : `+${value}`;
}

function between(body: string, lower: number, upper: number): string {
  if (lower === upper) return `${body} == ${lower}`;
  if (lower <= -HUGE) return upper >= HUGE ? `${body} [free]` : `${body} <= ${upper}`;
  return upper >= HUGE ? `${body} >= ${lower}` : `${lower} <= ${body} <= ${upper}`;
}

/** A problem with nonlinear terms, for SCIP's own format: the only one that has both those and indicators. */
export class CipModel {
  readonly problem = new Problem();
  readonly labels: Labels = { rows: [], sets: [] };
  /** By row. */
  readonly curves = new Map<number, Curves>();

  /** In parentheses. */
  spell({ affine, curves }: Formula): string {
    return `(${this.terms([...affine.terms], '*')}${this.spellCurves(curves)}${affine.constant === 0 ? '' : signed(affine.constant)})`;
  }

  write(): Buffer {
    const { problem } = this;
    const constraints = new TextWriter();
    this.writeRows(constraints);
    problem.sets.forEach(({ type, variables, weights }, set) => {
      const members = variables.map((variable, k) => `${this.name(variable)} (${weights[k]})`);
      constraints.text(`  [SOS${type}] <set${set}>: ${members.join(', ')};\n`);
    });

    const out = new TextWriter().text('STATISTICS\n  Problem name     : model\nOBJECTIVE\n');
    out.text(`  Sense            : ${problem.sense < 0 ? 'maximize' : 'minimize'}\n`);
    out.text(`  Offset           : ${signed(problem.offset)}\nVARIABLES\n`);
    problem.costs.forEach((cost, variable) => {
      const type = problem.isBinary(variable) ? 'binary' : problem.integer[variable] ? 'integer' : 'continuous';
      const bounds = `[${signed(problem.lower[variable]!)},${signed(problem.upper[variable]!)}]`;
      out.text(`  [${type}] ${this.name(variable)}: obj=${cost}, original bounds=${bounds}\n`);
    });
    return out.text('CONSTRAINTS\n').bytes(constraints.finish()).text('END\n').finish();
  }

  private writeRows(out: TextWriter): void {
    const { problem } = this;
    const { starts, indices, values } = problem.entries.byRow(problem.rowNames.length, problem.names.length);
    problem.rowNames.forEach((own, row) => {
      const name = own ?? `${this.labels.rows[row] ?? 'part'}_${row}`;
      const terms: [number, number][] = [];
      for (let k = starts[row]!; k < starts[row + 1]!; k++) terms.push([indices[k]!, values[k]!]);
      const [lower, upper] = [problem.rowLower[row]!, problem.rowUpper[row]!];
      const [curves, when] = [this.curves.get(row), problem.indicators.get(row)];
      if (when) {
        const negated = terms.map(([variable, value]): [number, number] => [variable, -value]);
        if (upper < HUGE) this.writeIndicator(out, `${name}_upper`, when, terms, upper);
        if (lower > -HUGE) this.writeIndicator(out, `${name}_lower`, when, negated, -lower);
      } else if (curves) {
        const body = `(${this.terms(terms, '*')}${this.spellCurves(curves)})`;
        out.text(`  [nonlinear] <${name}>: ${between(body, lower, upper)};\n`);
      } else out.text(`  [linear] <${name}>: ${between(this.terms(terms, '') || '0', lower, upper)};\n`);
    });
  }

  /** SCIP's indicator sets the slack of a linear constraint to zero. */
  private writeIndicator(
    out: TextWriter,
    name: string,
    when: Indicator,
    terms: [number, number][],
    upper: number,
  ): void {
    const slack = this.problem.addVariable(`indslack_${name}`, 0, Infinity, false);
    out.text(`  [linear] <${name}>: ${this.terms([...terms, [slack, -1]], '')} <= ${upper};\n`);
    out.text(
      `  [indicator] <${name}_if>: ${this.name(when.variable)} = ${when.value} -> ${this.name(slack)} = 0 (<${name}>);\n`,
    );
  }

  private name(variable: number): string {
    return `<${this.problem.names[variable] || `added${variable}`}>`;
  }

  private terms(terms: [number, number][], times: string): string {
    return terms.map(([variable, value]) => `${signed(value)}${times}${this.name(variable)}`).join('');
  }

  private spellCurves(curves: Curves): string {
    return curves.map(([factor, text]) => `${signed(factor)}*${text}`).join('');
  }
}
