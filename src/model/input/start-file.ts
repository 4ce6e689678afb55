import { Findings, quote } from './findings.js';
import { notANumber, parseNumber } from './numbers.js';
import { readText } from './text-file.js';
import { xmlElements } from './xml.js';

/** Comments, and the headings that SCIP and MIPLIB write. */
const NOT_A_VALUE = /^(?:$|#|solution status:|objective value:|no solution available|=obj=|=infeas=|name,solution$)/i;
const NAME_AND_VALUE = /^("(?:[^"\\]|\\.)*"|\S+)\s+(\S+)(?:\s+\(obj:[^)]*\))?$/;
/** The first line that CBC writes, such as `Stopped on time - objective value 12`. */
const CBC_HEADING = /^[A-Z][^\n]* - objective value /;
/** SCIP, and HiGHS in its sparse style, leave zeros out, so one of these alone is a whole solution. */
const ALL_ZERO = /^(?:objective value:|=obj=|# Columns -?0|Optimal - objective)/im;

type Entry = { line: number | null; name: string; value: string };
type Line = { line: number; content: string };

/** Reads a solution as SCIP, HiGHS, CBC, Gurobi, CPLEX or MIPLIB write it, or dscip's own JSON result. */
export async function readStart(path: string): Promise<Record<string, number>> {
  const text = await readText(path);
  const findings = new Findings(path);
  const values = new Map<string, number>();
  for (const { line, name, value } of entriesOf(text, findings)) {
    const number = parseNumber(value);
    if (Number.isNaN(number)) throw findings.error(line, notANumber(value));
    if (!Number.isFinite(number)) throw findings.error(line, `the value of ${quote(name)} is not finite`);
    if ((values.get(name) ?? number) !== number) throw findings.error(line, `${quote(name)} has two different values`);
    values.set(name, number);
  }
  if (values.size === 0 && !ALL_ZERO.test(text)) throw findings.error(null, 'no solution in the file');
  return Object.fromEntries(values);
}

function entriesOf(text: string, findings: Findings): Iterable<Entry> {
  const opening = text.trimStart();
  if (opening.startsWith('<')) return cplexEntries(text, findings);
  if (opening.startsWith('{')) return jsonEntries(text, findings);
  const lines = text.split('\n').map((content, k) => ({ line: k + 1, content: content.trim() }));
  if (/^Model status\s*\n/.test(opening)) return highsEntries(lines, findings);
  if (/^Columns\s+Index\s+Status/.test(opening)) return highsTableEntries(text);
  if (CBC_HEADING.test(opening))
    return cbcEntries(
      lines.filter(({ content }) => content !== ''),
      findings,
    );
  if (/^(?:c )?Problem:/.test(opening)) {
    throw findings.error(
      1,
      "this is GLPK's style of solution, which dscip does not read: write names with their values",
    );
  }
  const commas = opening.startsWith('name,solution');
  return lines
    .filter(({ content }) => !NOT_A_VALUE.test(content))
    .map((line) => {
      const entry = split(line, commas ? /^(.+),([^,]+)$/ : NAME_AND_VALUE, findings);
      return entry.name.startsWith('"')
        ? { ...entry, name: String(parseJson(entry.name, findings, line.line)) }
        : entry;
    });
}

function split({ line, content }: Line, pattern: RegExp, findings: Findings): Entry {
  const [, name, value] = pattern.exec(content) ?? [];
  if (!name || !value) throw findings.error(line, `expected a variable and its value, not ${quote(content)}`);
  return { line, name, value };
}

/** The primal values follow `# Columns 3`. With a negative count they are sparse, and each ends with its index. */
function highsEntries(lines: Line[], findings: Findings): Entry[] {
  const start = lines.findIndex(({ content }) => /^# (?:Columns|Dual)/.test(content));
  const count = Number(/^# Columns (-?\d+)/.exec(lines[start]?.content ?? '')?.[1] ?? 0);
  const listed = lines.slice(start + 1, start + 1 + Math.abs(count)).filter(({ content }) => content !== '');
  if (listed.length < Math.abs(count)) throw findings.error(lines.length, 'the file ends early');
  return listed.map((line) => split(line, count < 0 ? /^(.*\S)\s+(\S+)\s+\d+$/ : /^(.*\S)\s+(\S+)$/, findings));
}

/** HiGHS's table for people to read. Cells may be empty, so the heading says where each is. */
function* highsTableEntries(text: string): Iterable<Entry> {
  const lines = text.split('\n');
  const start = lines.findIndex((line) => line.includes('Primal'));
  const heading = lines[start] ?? '';
  const [from, to] = [heading.indexOf('Upper') + 'Upper'.length, heading.indexOf('Primal') + 'Primal'.length];
  for (let k = start + 1; /^\s*\d/.test(lines[k] ?? ''); k++) {
    yield {
      line: k + 1,
      name: lines[k]!.slice(heading.indexOf('Name')).trim(),
      value: lines[k]!.slice(from, to).trim(),
    };
  }
}

/** `index name value cost`, after `**` if the value breaks a bound. Rows may come first, with indices of their own. */
function cbcEntries([heading, ...lines]: Line[], findings: Findings): Entry[] {
  if (/infeasible|unbounded|no integer solution/i.test(heading!.content)) return [];
  const indices = lines.map(({ content }) => Number(/\d+/.exec(content)?.[0]));
  const start = indices.findLastIndex((index, k) => k === 0 || index <= indices[k - 1]!);
  return lines.slice(start).map((line) => split(line, /^(?:\*\*\s*)?\d+\s+(\S+)\s+(\S+)(?:\s+\S+)?$/, findings));
}

/** CPLEX may write several solutions into a file, the best first. */
function* cplexEntries(text: string, findings: Findings): Iterable<Entry> {
  let solutions = 0;
  for (const { name, attributes, line } of xmlElements(text, findings)) {
    if (name === 'CPLEXSolution' && ++solutions > 1) return;
    if (name !== 'variable') continue;
    if (!attributes.has('name')) throw findings.error(line, 'this variable has no name');
    yield { line, name: attributes.get('name')!, value: attributes.get('value') ?? '' };
  }
}

/** Gurobi's `Vars`, DOcplex's `CPLEXSolution`, dscip's `values`, or just names with values. */
function jsonEntries(text: string, findings: Findings): Entry[] {
  const content = parseJson(text, findings, null) as Record<string, unknown>;
  const listed = content.Vars ?? (content.CPLEXSolution as Record<string, unknown> | null | undefined)?.variables;
  if (Array.isArray(listed)) {
    return listed.map((item: Record<string, unknown> | null) => {
      const [name, value] = [item?.VarName ?? item?.name, item?.X ?? item?.value];
      if (typeof name !== 'string') throw findings.error(null, 'a variable in the list has no name');
      return { line: null, name, value: typeof value === 'string' ? value : JSON.stringify(value ?? null) };
    });
  }
  const values = typeof content.values === 'object' ? (content.values ?? {}) : content.SolutionInfo ? {} : content;
  return Object.entries(values).map(([name, value]) => ({ line: null, name, value: JSON.stringify(value) }));
}

function parseJson(text: string, findings: Findings, line: number | null): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw findings.error(line, `${quote(text)} is not valid JSON`);
  }
}
