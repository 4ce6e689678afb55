/** An entry of 1 or -1. */
export interface Entry {
  row: number;
  column: number;
  sign: number;
}

/**
 * Whether a matrix of these entries is totally unimodular by one of two simple rules, which cover flows in a network and
 * differences of start times. False only means that neither applies.
 */
export function isNetworkLike(entries: Entry[]): boolean {
  const core = withoutLoneEntries(entries);
  return splitsInTwo(core, 'column', 'row') || splitsInTwo(core, 'row', 'column');
}

type Axis = 'row' | 'column';

function linesOf(entries: Entry[], axis: Axis): Map<number, Set<Entry>> {
  const lines = new Map<number, Set<Entry>>();
  for (const entry of entries) lines.set(entry[axis], (lines.get(entry[axis]) ?? new Set<Entry>()).add(entry));
  return lines;
}

/** A row or column with one entry neither makes nor breaks total unimodularity. */
function withoutLoneEntries(entries: Entry[]): Entry[] {
  const [rows, columns] = [linesOf(entries, 'row'), linesOf(entries, 'column')];
  const left = new Set(entries);
  const waiting = [...rows.values(), ...columns.values()];
  for (const line of waiting) {
    if (line.size !== 1) continue;
    const [entry] = [...line] as [Entry];
    left.delete(entry);
    for (const crossing of [rows.get(entry.row)!, columns.get(entry.column)!]) {
      crossing.delete(entry);
      waiting.push(crossing);
    }
  }
  return [...left];
}

/**
 * The rule of Heller and Tompkins: each line along `paired` has two entries, and the lines across can be given signs so
 * that every pair cancels.
 */
function splitsInTwo(entries: Entry[], paired: Axis, across: Axis): boolean {
  const pairs = linesOf(entries, paired);
  if ([...pairs.values()].some(({ size }) => size > 2)) return false;
  const lines = linesOf(entries, across);
  const signs = new Map<number, number>();
  for (const first of lines.keys()) {
    if (signs.has(first)) continue;
    signs.set(first, 1);
    const reached = [first];
    for (const line of reached) {
      for (const entry of lines.get(line)!) {
        const partner = [...pairs.get(entry[paired])!].find((other) => other !== entry)!;
        const needed = -signs.get(line)! * entry.sign * partner.sign;
        const known = signs.get(partner[across]);
        if (known === -needed) return false;
        if (known === undefined) reached.push(partner[across]);
        signs.set(partner[across], needed);
      }
    }
  }
  return true;
}
