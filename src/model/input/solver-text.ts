import { ADDED_BY_SCIP, mpsName, spell, unescapeName } from '../builder/names.js';
import type { Problem } from '../builder/problem.js';
import { writeMps } from '../builder/write-mps.js';
import { HexWriter } from './hex-writer.js';
import type { PreparedModel } from './types.js';

/** SCIP cuts names at 255 bytes, after adding prefixes of its own to some. */
const LONGEST_NAME = 230;

export interface SolverText {
  bytes: Uint8Array;
  /** The names that are too long for SCIP, each with its stand-in. */
  standIns: Map<string, string>;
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
 * The problem as the MPS text that SCIP gets, whatever it was read from. `columnLines` is the COLUMNS section of a file
 * whose names suit SCIP.
 */
export function toSolverText(problem: Problem, columnLines?: Uint8Array): SolverText {
  const standIns = new Map<string, string>();
  const rename = (name: string): string => {
    const escaped = mpsName(name);
    if (!isTooLong(escaped)) return escaped;
    // No escape starts with %#, so a stand-in is nobody's name.
    if (!standIns.has(name)) standIns.set(name, `%#${standIns.size}`);
    return standIns.get(name)!;
  };
  const names = spell(problem, columnLines ? (name) => name : rename);
  return { bytes: writeMps(new HexWriter(), problem, names, columnLines), standIns };
}

export type NameMapping = Pick<PreparedModel, 'userName' | 'solverName'>;

export function solverTextNames(standIns: Map<string, string>): NameMapping {
  const longNames = new Map(Array.from(standIns, ([name, standIn]) => [standIn, name]));
  return {
    userName: (name) => (ADDED_BY_SCIP.test(name) ? undefined : (longNames.get(name) ?? unescapeName(name))),
    solverName: (name) => standIns.get(name) ?? mpsName(name),
  };
}
