import { sosFault, type Sos } from '../../builder/problem.js';
import { quote, type Findings } from '../findings.js';
import { isBinaryNl, type NlHeader } from './header.js';
import type { Pairs, Suffix } from './segments.js';

/**
 * The hints that SCIP takes for variables and for constraints. It takes any suffix that starts one of its names for that
 * name, such as AMPL's own `sos` for `sosno`, so every other suffix must go.
 */
const HINTS = [
  ['initial', 'removable'],
  ['initial', 'separate', 'enforce', 'check', 'propagate', 'dynamic', 'removable'],
];

function describesSets({ target, name }: Suffix): boolean {
  return target === 0 && (name === 'sosno' || name === 'ref');
}

function isHint({ target, name }: Suffix): boolean {
  return HINTS[target]?.includes(name) ?? false;
}

/** The sets that `sosno` and `ref` describe, by number. It warns of the suffixes that have no effect. */
export function setsOf(suffixes: Suffix[], findings: Findings): Map<number, Sos> {
  for (const { name, line } of suffixes.filter((suffix) => !isHint(suffix) && !describesSets(suffix))) {
    findings.warn(`suffix ${name}`, line, `SCIP does not use the suffix ${quote(name)}`);
  }
  const named = (name: string): Suffix | undefined => suffixes.find((one) => one.target === 0 && one.name === name);
  // AMPL leaves out a value of zero, and a `sosno` of zero means no set.
  const weights = new Map(named('ref')?.entries);
  const sets = new Map<number, Sos>();
  for (const [variable, number] of new Map(named('sosno')?.entries)) {
    if (number === 0) findings.revised = true;
    else {
      if (!sets.has(number)) sets.set(number, { type: number > 0 ? 1 : 2, variables: [], weights: [] });
      sets.get(number)!.variables.push(variable);
      sets.get(number)!.weights.push(weights.get(variable) ?? 0);
    }
  }
  for (const [number, set] of sets) {
    const fault = sosFault(set);
    if (fault) throw findings.error(named('sosno')!.line, `in the set with sosno ${number}, ${fault}: give each a ref`);
    // SCIP rounds weights to whole numbers and refuses zero. Their ranks keep the order, which is all that counts.
    const ranks = new Map([...new Set(set.weights)].sort((a, b) => a - b).map((weight, k) => [weight, k + 1]));
    set.weights = set.weights.map((weight) => ranks.get(weight)!);
  }
  return sets;
}

/** The file in pieces, with only the suffixes that SCIP reads correctly. */
export function mendSuffixes(bytes: Buffer, suffixes: Suffix[], header: NlHeader, findings: Findings): Uint8Array[] {
  const binary = isBinaryNl(bytes);
  const sets = [...setsOf(suffixes, findings)];
  const spell = (name: string, entries: Pairs): Buffer =>
    binary ? binarySuffix(name, entries, header.bigEndian) : textSuffix(name, entries);
  const pieces: Uint8Array[] = [];
  let copied = 0;
  for (const { start, end } of suffixes.filter((suffix) => !isHint(suffix))) {
    pieces.push(bytes.subarray(copied, start));
    copied = end;
    if (binary) findings.revised = true;
  }
  if (sets.length > 0) {
    // A real `sosno` need not be whole, so the sets are numbered anew.
    const numbers: Pairs = sets.flatMap(([, { type, variables }], k) =>
      variables.map((variable): Pairs[0] => [variable, type === 1 ? k + 1 : -k - 1]),
    );
    const weights: Pairs = sets.flatMap(([, set]) =>
      set.variables.map((variable, k): Pairs[0] => [variable, set.weights[k]!]),
    );
    pieces.push(spell('sosno', numbers), spell('ref', weights));
  }
  return [...pieces, bytes.subarray(copied)];
}

function textSuffix(name: string, entries: Pairs): Buffer {
  return Buffer.from(`S0 ${entries.length} ${name}\n${entries.map((entry) => `${entry.join(' ')}\n`).join('')}`);
}

function binarySuffix(name: string, entries: Pairs, bigEndian: boolean): Buffer {
  const integers = (numbers: number[]): Buffer => {
    const spelt = Buffer.alloc(4 * numbers.length);
    numbers.forEach((number, k) => spelt[bigEndian ? 'writeInt32BE' : 'writeInt32LE'](number, 4 * k));
    return spelt;
  };
  return Buffer.concat([
    Buffer.from('S'),
    integers([0, entries.length, name.length]),
    Buffer.from(name),
    integers(entries.flat()),
  ]);
}
