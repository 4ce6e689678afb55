import { ADDED_BY_SCIP, mpsName, spell, unescapeName } from '../builder/names.js';
import type { Problem } from '../builder/problem.js';
import { writeMps } from '../builder/write-mps.js';
import { HexWriter } from './hex-writer.js';
import type { Splicer } from './splice.js';
import type { NameMapping } from './types.js';

/** SCIP cuts names at 255 bytes, after adding prefixes of its own to some. */
const LONGEST_NAME = 230;

/** Starts the names of the variables that dscip adds, as no escape does. */
const ADDED = '%+';

/** What SCIP puts before a row's name, for the constraints that it makes of an indicator. */
const INDICATOR_PART = /^(?:indlin_)?ind(?:lhs|rhs)?_/;

/** What the user calls each row and each set. */
export interface Labels {
  rows: (string | undefined)[];
  sets: (string | undefined)[];
  /** Where dscip's own variables and rows start. Such a row has the label of the constraint that it helps to state. */
  added?: { firstVariable: number; firstRow: number };
}

export interface SolverText {
  bytes: Uint8Array;
  /** The names that are too long for SCIP, each with its stand-in. */
  standIns: Map<string, string>;
  /** SCIP's name for each row and set, and the user's if there is one. The first `own` are not dscip's. */
  constraints: { names: string[]; labels: (string | undefined)[]; own: number };
}

function isTooLong(name: string): boolean {
  return 3 * name.length > LONGEST_NAME && Buffer.byteLength(name) > LONGEST_NAME;
}

/** Whether SCIP can know every variable and row by its very name. */
export function namesSuitSolver({ names, rowNames, objectiveName }: Problem): boolean {
  const suits = (name: string | undefined): boolean => !name || (mpsName(name) === name && !isTooLong(name));
  return names.every(suits) && rowNames.every(suits) && suits(objectiveName);
}

/**
 * The problem as the MPS text that SCIP gets, whatever it was read from. `kept` has the COLUMNS section of a file whose
 * names suit SCIP.
 */
export function toSolverText(
  problem: Problem,
  labels: Labels,
  kept?: { lines: Uint8Array; splicer: Splicer },
): SolverText {
  const standIns = new Map<string, string>();
  const rename = (name: string): string => {
    const escaped = mpsName(name);
    if (!isTooLong(escaped)) return escaped;
    // No escape starts with %#, so a stand-in is nobody's name.
    if (!standIns.has(name)) standIns.set(name, `%#${standIns.size}`);
    return standIns.get(name)!;
  };
  const names = spell(problem, kept ? (name) => name : rename);
  const setNames = problem.sets.map((_, set) => `${names.prefix}${names.rows.length + set}`);
  const { firstVariable = names.variables.length, firstRow = names.rows.length } = labels.added ?? {};
  for (let k = firstVariable; k < names.variables.length; k++) names.variables[k] = `${ADDED}${k}`;
  const constraints = {
    names: setNames.concat(names.rows),
    labels: setNames.map((_, set) => labels.sets[set]).concat(labels.rows),
    own: setNames.length + firstRow,
  };
  const out = new HexWriter();
  const text = writeMps(out, problem, names, kept?.lines);
  const bytes = kept ? kept.splicer.surround(text.subarray(0, out.gap), kept.lines, text.subarray(out.gap)) : text;
  return { bytes, standIns, constraints };
}

export function solverTextNames({ standIns, constraints }: Omit<SolverText, 'bytes'>): NameMapping {
  const longNames = new Map(Array.from(standIns, ([name, standIn]) => [standIn, name]));
  let labels: Map<string, string | undefined> | undefined;
  return {
    userName: (name) =>
      ADDED_BY_SCIP.test(name) || name.startsWith(ADDED) ? undefined : (longNames.get(name) ?? unescapeName(name)),
    solverName: (name) => standIns.get(name) ?? mpsName(name),
    constraintName(name) {
      labels ??= labelsByName(constraints);
      return labels.get(labels.has(name) ? name : name.replace(INDICATOR_PART, ''));
    },
  };
}

/** LP files may repeat a label. The second `cap` becomes `cap#2`, so that results keep the two apart. */
function labelsByName({ names, labels, own }: SolverText['constraints']): Map<string, string | undefined> {
  const taken = new Set(labels);
  const counts = new Map<string, number>();
  const distinct = (label: string): string => {
    let count = (counts.get(label) ?? 0) + 1;
    while (count > 1 && taken.has(`${label}#${count}`)) count++;
    counts.set(label, count);
    return count === 1 ? label : `${label}#${count}`;
  };
  return new Map(names.map((name, k) => [name, labels[k] && k < own ? distinct(labels[k]) : labels[k]]));
}
