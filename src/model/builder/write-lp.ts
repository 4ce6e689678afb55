import { ESCAPES_COMMENT, lpName, spell, type Spelling } from './names.js';
import { OBJECTIVE, type Problem } from './problem.js';
import { TextWriter } from './text-writer.js';

/** CPLEX reads lines of at most 560 characters. */
const LINE_WIDTH = 100;

class LpWriter extends TextWriter {
  private width = 0;

  line(text: string): void {
    this.text(this.width > 0 ? `\n${text}` : text);
    this.width = text.length;
  }

  word(word: string): void {
    if (this.width + word.length > LINE_WIDTH) this.line('  ');
    this.text(' ').text(word);
    this.width += word.length + 1;
  }

  term(value: number, name: string): void {
    this.word(`${value < 0 ? '-' : '+'} ${Math.abs(value)}${name && ' '}${name}`);
  }
}

/** A built problem as a file in CPLEX's LP format, from which dscip gets every name back. */
export function exportLp(problem: Problem): Buffer {
  const names = spell(problem, lpName);
  const out = new LpWriter();
  out.line(`\\ ${ESCAPES_COMMENT}`);
  out.line(problem.sense < 0 ? 'Maximize' : 'Minimize');
  out.line(` ${names.objective}:`);
  // Zero costs are written too: they declare each variable, in order.
  names.variables.forEach((name, column) => out.term(problem.costs[column]!, name));
  writeProducts(out, problem, names, OBJECTIVE);
  if (problem.offset !== 0) out.term(problem.offset, '');
  writeConstraints(out, problem, names);
  writeVariables(out, problem, names);
  if (problem.sets.length > 0) out.line('SOS');
  problem.sets.forEach(({ type, variables, weights }, set) => {
    out.line(` ${names.prefix}${names.rows.length + set}: S${type} ::`);
    variables.forEach((variable, k) => out.word(`${names.variables[variable]}:${weights[k]}`));
  });
  out.line('End\n');
  return out.finish();
}

function writeProducts(out: LpWriter, problem: Problem, { variables }: Spelling, row: number): void {
  const products = problem.products.get(row);
  if (!products) return;
  out.word('+ [');
  for (const { first, second, value } of products.values()) {
    const product = first === second ? `${variables[first]} ^2` : `${variables[first]} * ${variables[second]}`;
    out.term(row === OBJECTIVE ? 2 * value : value, product);
  }
  out.word(row === OBJECTIVE ? '] / 2' : ']');
}

/** The format has no range that all solvers read, so a range becomes two constraints. */
function sidesOf(lower: number, upper: number): string[] {
  if (lower === upper) return [`= ${lower}`];
  return [...(lower > -Infinity ? [`>= ${lower}`] : []), ...(upper < Infinity ? [`<= ${upper}`] : [])];
}

function writeConstraints(out: LpWriter, problem: Problem, names: Spelling): void {
  const { starts, indices, values } = problem.entries.byRow(names.rows.length, names.variables.length);
  out.line('Subject To');
  names.rows.forEach((name, row) => {
    const indicator = problem.indicators.get(row);
    sidesOf(problem.rowLower[row]!, problem.rowUpper[row]!).forEach((side, copy) => {
      out.line(copy === 0 ? ` ${name}:` : ` ${names.prefix}${row}_upper:`);
      if (indicator) out.word(`${names.variables[indicator.variable]} = ${indicator.value} ->`);
      for (let k = starts[row]!; k < starts[row + 1]!; k++) out.term(values[k]!, names.variables[indices[k]!]!);
      if (starts[row] === starts[row + 1] && names.variables.length > 0) out.term(0, names.variables[0]!);
      writeProducts(out, problem, names, row);
      out.word(side);
    });
  });
}

function writeVariables(out: LpWriter, problem: Problem, names: Spelling): void {
  const binaries: string[] = [];
  const generals: string[] = [];
  out.line('Bounds');
  names.variables.forEach((name, column) => {
    const lower = problem.lower[column]!;
    const upper = problem.upper[column]!;
    const binary = problem.isBinary(column);
    if (problem.integer[column]) (binary ? binaries : generals).push(name);
    if (lower === 0 && upper === (binary ? 1 : Infinity)) return;
    if (lower === upper) out.line(` ${name} = ${lower}`);
    else if (lower === -Infinity && upper === Infinity) out.line(` ${name} free`);
    else if (upper === Infinity) out.line(` ${name} >= ${lower}`);
    else out.line(` ${lower === -Infinity ? '-inf' : lower} <= ${name} <= ${upper}`);
  });
  for (const [heading, list] of Object.entries({ Binaries: binaries, Generals: generals })) {
    if (list.length === 0) continue;
    out.line(heading);
    out.line(' ');
    for (const name of list) out.word(name);
  }
}
