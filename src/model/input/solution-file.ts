import { Findings, quote } from './findings.js';
import { notANumber, parseNumber } from './numbers.js';
import { readText } from './text-file.js';

const STATUS_TEXTS = {
  optimal: 'optimal solution found',
  infeasible: 'infeasible',
  unbounded: 'unbounded',
  'infeasible-or-unbounded': 'infeasible or unbounded',
  cutoff: 'no solution better than the cutoff',
  'time-limit': 'time limit reached',
  'node-limit': 'node limit reached',
  'gap-limit': 'gap limit reached',
  'memory-limit': 'memory limit reached',
  interrupted: 'user interrupt',
};

/** Comments, and the headings that SCIP and MIPLIB write. */
const NOT_A_VALUE = /^(?:$|#|solution status:|objective value:|no solution available|=obj=|=infeas=)/i;
const NAME_AND_VALUE = /^("(?:[^"\\]|\\.)*"|\S+)\s+(\S+)(?:\s+\(obj:[^)]*\))?$/;
/** A name that would not read back as it stands. */
const NEEDS_QUOTES = /^(?:$|[#"=<{])|[\p{C}\p{Z}−–≤≥]/u;

const XML_ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

interface Outcome {
  status: keyof typeof STATUS_TEXTS;
  objective: number | null;
  values: Record<string, number> | null;
}

type Entry = { line: number | null; name: string; value: string };

/** A result in SCIP's solution format, with every digit. A name that the format cannot hold is written as a JSON string. */
export function formatSolution({ status, objective, values }: Outcome): string {
  const heading = `solution status: ${STATUS_TEXTS[status]}\n`;
  if (!values) return `${heading}no solution available\n`;
  const lines = Object.entries(values).map(([name, value]) => `${spell(name).padEnd(32)} ${value}\n`);
  return `${heading}${objective === null ? '' : `objective value: ${objective}\n`}${lines.join('')}`;
}

function spell(name: string): string {
  if (!NEEDS_QUOTES.test(name)) return name;
  return JSON.stringify(name).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Reads a solution as SCIP, Gurobi, CPLEX or MIPLIB write it, or dscip's own JSON result. */
export async function readStart(path: string): Promise<Record<string, number>> {
  const text = await readText(path);
  const findings = new Findings(path);
  const first = text.trimStart()[0];
  const entries = (first === '<' ? xmlEntries : first === '{' ? jsonEntries : lineEntries)(text, findings);
  const values = new Map<string, number>();
  for (const { line, name, value } of entries) {
    const number = parseNumber(value);
    if (Number.isNaN(number)) throw findings.error(line, notANumber(value));
    if (!Number.isFinite(number)) throw findings.error(line, `the value of ${quote(name)} is not finite`);
    if ((values.get(name) ?? number) !== number) throw findings.error(line, `${quote(name)} has two different values`);
    values.set(name, number);
  }
  // SCIP leaves zeros out, so an objective value alone is a whole solution.
  if (values.size === 0 && !/^(?:objective value:|=obj=)/im.test(text)) {
    throw findings.error(null, 'no solution in the file');
  }
  return Object.fromEntries(values);
}

function* lineEntries(text: string, findings: Findings): Iterable<Entry> {
  for (const [k, content] of text.split('\n').entries()) {
    if (NOT_A_VALUE.test(content.trim())) continue;
    const [, name, value] = NAME_AND_VALUE.exec(content.trim()) ?? [];
    if (!name || !value) throw findings.error(k + 1, `expected a variable and its value, not ${quote(content.trim())}`);
    yield { line: k + 1, name: name.startsWith('"') ? String(parseJson(name, findings, k + 1)) : name, value };
  }
}

/** CPLEX may write several solutions into a file, the best first. */
function* xmlEntries(text: string): Iterable<Entry> {
  for (const [k, content] of text.split('</CPLEXSolution>')[0]!.split('\n').entries()) {
    for (const [element] of content.matchAll(/<variable\s[^>]*>/g)) {
      const name = /\sname="([^"]*)"/.exec(element)?.[1] ?? '';
      const value = /\svalue="([^"]*)"/.exec(element)?.[1] ?? '';
      yield { line: k + 1, name: name.replace(/&(\w+);/g, (all, key: string) => XML_ENTITIES[key] ?? all), value };
    }
  }
}

function jsonEntries(text: string, findings: Findings): Iterable<Entry> {
  const content = parseJson(text, findings, null) as Record<string, unknown>;
  const values = typeof content.values === 'object' ? (content.values ?? {}) : content;
  return Object.entries(values).map(([name, value]) => ({ line: null, name, value: JSON.stringify(value) }));
}

function parseJson(text: string, findings: Findings, line: number | null): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw findings.error(line, `${quote(text)} is not valid JSON`);
  }
}
