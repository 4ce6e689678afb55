import { ESCAPES_COMMENT, hasEscapes, mpsName, spell, type Spelling } from './names.js';
import { OBJECTIVE, type Problem } from './problem.js';
import { TextWriter } from './text-writer.js';

/** The problem as a free-format MPS file, from which dscip gets every name back. */
export function exportMps(problem: Problem): Buffer {
  const names = spell(problem, mpsName);
  const out = new TextWriter();
  if (hasEscapes(names)) out.text(`* ${ESCAPES_COMMENT}\n`);
  return writeMps(out, problem, names);
}

/**
 * Writes MPS that leans on no default where solvers differ. `columnLines` stands in for the costs, the entries and the
 * integer markers of the problem.
 */
export function writeMps(out: TextWriter, problem: Problem, names: Spelling, columnLines?: Uint8Array): Buffer {
  out.text(problem.sense < 0 ? 'NAME model\nOBJSENSE\n    MAX\n' : 'NAME model\n');
  writeRows(out, problem, names);
  out.text('COLUMNS\n');
  if (columnLines) out.bytes(columnLines);
  else writeColumns(out, problem, names);
  writeSides(out, problem, names);
  writeBounds(out, problem, names);
  writeSets(out, problem, names);
  writeProducts(out, problem, names);
  if (problem.indicators.size > 0) out.text('INDICATORS\n');
  for (const [row, { variable, value }] of problem.indicators) {
    out.text(` IF ${names.rows[row]} ${names.variables[variable]} ${value}\n`);
  }
  return out.text('ENDATA\n').finish();
}

/** A range is written from its smaller side, so that rounding in the width hurts only the larger one. */
function rowType(lower: number, upper: number): 'E' | 'G' | 'L' {
  if (lower === upper) return 'E';
  return Math.abs(lower) < Math.abs(upper) ? 'G' : 'L';
}

function writeEntry(out: TextWriter, first: string, second: string, value: number): void {
  out.text(' ').text(first).text(' ').text(second).text(' ').number(value).text('\n');
}

function writeRows(out: TextWriter, problem: Problem, names: Spelling): void {
  const writeKind = (kind?: 'lazy' | 'cut'): void => {
    names.rows.forEach((name, row) => {
      if (problem.deferred.get(row) !== kind) return;
      out.text(' ').text(rowType(problem.rowLower[row]!, problem.rowUpper[row]!)).text(' ').text(name).text('\n');
    });
  };
  // A name in the 13th column breaks the fixed layout, which stops SCIP from guessing the layout of each later line.
  out.text(`ROWS\n N          ${names.objective}\n`);
  writeKind(undefined);
  for (const kind of new Set(problem.deferred.values())) {
    out.text(kind === 'lazy' ? 'LAZYCONS\n' : 'USERCUTS\n');
    writeKind(kind);
  }
}

function writeColumns(out: TextWriter, problem: Problem, names: Spelling): void {
  const { starts, indices, values } = problem.entries.byColumn(names.rows.length, names.variables.length);
  // Columns visit rows at random, so the names of the rows are kept close together.
  const pool = new TextWriter();
  const places = Int32Array.from([0, ...names.rows.map((name) => pool.text(' ').text(name).text(' ').length)]);
  const rowNames = pool.finish();
  let marked = false;
  const mark = (integer: boolean): void => {
    if (integer !== marked) out.text(` MARKER 'MARKER' ${integer ? "'INTORG'" : "'INTEND'"}\n`);
    marked = integer;
  };
  names.variables.forEach((name, column) => {
    mark(problem.integer[column]!);
    const cost = problem.costs[column]!;
    const end = starts[column + 1]!;
    if (cost !== 0 || starts[column] === end) writeEntry(out, name, names.objective, cost);
    for (let k = starts[column]!; k < end; k++) {
      const row = indices[k]!;
      out
        .text(' ')
        .text(name)
        .range(rowNames, places[row]!, places[row + 1]!);
      out.number(values[k]!).text('\n');
    }
  });
  mark(false);
}

function writeSides(out: TextWriter, problem: Problem, names: Spelling): void {
  const ranged: number[] = [];
  out.text('RHS\n');
  if (problem.offset !== 0) writeEntry(out, 'RHS', names.objective, -problem.offset);
  names.rows.forEach((name, row) => {
    const lower = problem.rowLower[row]!;
    const upper = problem.rowUpper[row]!;
    const side = rowType(lower, upper) === 'G' ? lower : upper;
    if (side !== 0) writeEntry(out, 'RHS', name, side);
    if (lower < upper && Number.isFinite(upper - lower)) ranged.push(row);
  });
  if (ranged.length > 0) out.text('RANGES\n');
  for (const row of ranged) writeEntry(out, 'RANGE', names.rows[row]!, problem.rowUpper[row]! - problem.rowLower[row]!);
}

function writeBounds(out: TextWriter, problem: Problem, names: Spelling): void {
  const flag = (type: string, name: string): unknown => out.text(type).text(name).text('\n');
  out.text('BOUNDS\n');
  names.variables.forEach((name, column) => {
    const lower = problem.lower[column]!;
    const upper = problem.upper[column]!;
    const integer = problem.integer[column]!;
    if (problem.semicontinuous.has(column)) {
      writeEntry(out, 'LO BOUND', name, lower);
      writeEntry(out, 'SC BOUND', name, upper);
    } else if (lower === upper) writeEntry(out, 'FX BOUND', name, lower);
    else if (integer && lower === 0 && upper === 1) flag(' BV BOUND ', name);
    else if (lower === -Infinity && upper === Infinity) flag(' FR BOUND ', name);
    else {
      if (lower === -Infinity) flag(' MI BOUND ', name);
      else if (lower !== 0 || upper < 0) writeEntry(out, 'LO BOUND', name, lower);
      if (upper < Infinity) writeEntry(out, 'UP BOUND', name, upper);
      else if (integer) flag(' PL BOUND ', name);
    }
  });
}

function writeSets(out: TextWriter, problem: Problem, names: Spelling): void {
  if (problem.sets.length > 0) out.text('SOS\n');
  problem.sets.forEach(({ type, variables, weights }, set) => {
    out.text(` S${type} ${names.prefix}${names.rows.length + set}\n`);
    variables.forEach((variable, k) => out.text(`    ${names.variables[variable]} ${weights[k]}\n`));
  });
}

function writeProducts(out: TextWriter, problem: Problem, { variables, rows }: Spelling): void {
  // QUADOBJ is one triangle of Q in x'Qx/2. QCMATRIX is the whole of Q in x'Qx.
  const objective = problem.products.get(OBJECTIVE);
  if (objective) out.text('QUADOBJ\n');
  for (const { first, second, value } of objective?.values() ?? []) {
    writeEntry(out, variables[first]!, variables[second]!, first === second ? 2 * value : value);
  }
  for (const [row, products] of problem.products) {
    if (row === OBJECTIVE) continue;
    out.text(`QCMATRIX ${rows[row]}\n`);
    for (const { first, second, value } of products.values()) {
      writeEntry(out, variables[first]!, variables[second]!, first === second ? value : value / 2);
      if (first !== second) writeEntry(out, variables[second]!, variables[first]!, value / 2);
    }
  }
}
