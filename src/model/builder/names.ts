/**
 * Any text can be a name, but LP and MPS files can hold only some. The rest is written with escapes: `%20` for a
 * character below 256 and `%u20AC` for any other.
 */
import type { Problem } from './problem.js';

/** The comment that opens a file whose names have escapes. The number is the version of the scheme. */
export const ESCAPES_COMMENT = 'dscip names 1: %XX and %uXXXX stand for characters';

/** The variables that SCIP's MPS reader adds to a model. */
export const ADDED_BY_SCIP = /^(?:indslack_|qmatrixvar$)/;

// Beyond blanks and controls: what opens a comment or a marker, what opens a set, and what decoding would replace.
const UNSAFE_IN_MPS = /[%\p{C}\p{Z}−–≤≥]|^[$*']|^(?=S[12]$|indslack_|qmatrixvar$)./gu;
/** A quicker test, which most names pass. */
const SURELY_SAFE = /^(?![*]|S[12]$|indslack_|qmatrixvar$)[(-~]+$/;
const LP_WORDS =
  'm(?:in|ax)(?:imi[sz]e|imum)?|subject|such|st\\.?|s\\.t\\.?|lazy|user|bounds?|gen(?:erals?)?|int(?:egers?)?|' +
  'bin(?:ary|aries)?|semis?|sos|s[12]|end|free|pwlobj|e\\d*';
const UNSAFE_IN_LP = new RegExp(`[^\\w!#$&(),.?@{}|~]|^[\\d.,]|^(?=inf|nan|(?:${LP_WORDS})$).`, 'gi');

function escapeCharacters(characters: string): string {
  return characters.replace(/[^]/g, (unit) => {
    const hex = unit.charCodeAt(0).toString(16).toUpperCase();
    return hex.length <= 2 ? `%${hex.padStart(2, '0')}` : `%u${hex.padStart(4, '0')}`;
  });
}

export function mpsName(name: string): string {
  return SURELY_SAFE.test(name) ? name : name.replace(UNSAFE_IN_MPS, escapeCharacters);
}

export function lpName(name: string): string {
  return name.replace(UNSAFE_IN_LP, escapeCharacters);
}

export function unescapeName(name: string): string {
  if (!name.includes('%')) return name;
  return name.replace(/%(?:u([\dA-F]{4})|([\dA-F]{2}))/g, (_, long?: string, short?: string) =>
    String.fromCharCode(parseInt(long ?? short!, 16)),
  );
}

/** The names that a file gives to the parts of a problem. */
export interface Spelling {
  variables: string[];
  rows: string[];
  objective: string;
  /** Starts the names of further rows, as no name of the user's does. */
  prefix: string;
}

/** How many underscores the names that dscip makes up need, to differ from this one. */
export function underscoresAgainst(name: string): number {
  const match = /^(?:R|obj)(_*)(?:\d|$)/.exec(name);
  return match ? match[1]!.length + 1 : 0;
}

export function spell(problem: Problem, escape: (name: string) => string): Spelling {
  const given = problem.rowNames.map((name) => name && escape(name));
  let underscores = 0;
  for (const name of [...given, problem.objectiveName]) {
    if (name) underscores = Math.max(underscores, underscoresAgainst(name));
  }
  const prefix = `R${'_'.repeat(underscores)}`;
  return {
    variables: problem.names.map((name) => escape(name)),
    rows: given.map((name, row) => name ?? `${prefix}${row}`),
    objective: problem.objectiveName === undefined ? `obj${'_'.repeat(underscores)}` : escape(problem.objectiveName),
    prefix,
  };
}

export function hasEscapes({ variables, rows }: Spelling): boolean {
  return [variables, rows].some((names) => names.some((name) => name.includes('%')));
}
