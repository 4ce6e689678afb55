import type { Parameters } from '../../core/messages/work.js';
import { Findings, quote } from './findings.js';
import { notANumber } from './numbers.js';
import { readText } from './text-file.js';

const ASSIGNMENT = /^([\w/.-]+)\s*=\s*(?:["“]([^"”]*)["”]|([^\s#"]+))(?:\s+fix)?\s*(?:#.*)?$/;
const EMPHASIS = /^emphasis\s*:\s*(?:(heuristics|presolving|separating)\s+)?(\w+)\s*(?:#.*)?$/;

/** Reads a SCIP settings file. Workers check the names and values against SCIP itself. */
export async function readSettings(path: string): Promise<Parameters> {
  const findings = new Findings(path);
  const parameters = new Map<string, string>();
  for (const [k, content] of (await readText(path)).split('\n').entries()) {
    const line = content.trim();
    if (line === '' || line.startsWith('#')) continue;
    const setting = parseSetting(line);
    if (!setting) throw findings.error(k + 1, `expected name = value, not ${quote(line)}`);
    const [name, value] = setting;
    if (/^[-+]?[\d.]+,\d/.test(value)) throw findings.error(k + 1, notANumber(value));
    // As in SCIP, lines apply in order and the last one counts.
    parameters.delete(name);
    parameters.set(name, value);
  }
  return Object.fromEntries(parameters);
}

function parseSetting(line: string): [string, string] | undefined {
  const emphasis = EMPHASIS.exec(line);
  if (emphasis) return [emphasis[1] ? `${emphasis[1]}/emphasis` : 'emphasis', emphasis[2]!];
  const assignment = ASSIGNMENT.exec(line);
  return assignment ? [assignment[1]!, assignment[2] ?? assignment[3]!] : undefined;
}
