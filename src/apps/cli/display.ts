import type { Progress, Result } from '../../api/library/types.js';

/** Seconds between plain lines: at least, and when nothing but the bound has changed. */
const LEAST_LINE_GAP = 1;
const MOST_LINE_GAP = 5;
const MOST_LISTED_VALUES = 40;
const MOST_LISTED_CHANGES = 6;

/** Names come from the user's files, and must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, '\uFFFD');
}

/** Twelve digits hide a solver's noise, but a large value keeps all down to its thousandths. */
function number(value: number | null): string {
  return value === null ? '-' : String(Number(Math.abs(value) < 1e9 ? value.toPrecision(12) : value.toFixed(3)));
}

function percent(gap: number | null): string {
  return gap === null ? '-' : `${(100 * gap).toFixed(2)}%`;
}

function progressText({ seconds, objective, bound, gap, nodes, busy, workers }: Progress): string {
  const shortBound = bound === null ? null : Number(bound.toPrecision(9));
  return `${seconds.toFixed(1)} s  record ${number(objective)}  bound ${number(shortBound)}  gap ${percent(gap)}  nodes ${nodes}  busy ${busy}/${workers}`;
}

/** One live line on a terminal, and a plain line now and then anywhere else. */
export class ProgressLine {
  private last = { seconds: 0, objective: null as number | null };
  private live = false;

  constructor(private readonly stream: NodeJS.WriteStream) {}

  update(progress: Progress): void {
    if (this.stream.isTTY) {
      this.live = true;
      this.stream.write(`\r${progressText(progress).slice(0, (this.stream.columns || 120) - 1)}\x1b[K`);
      return;
    }
    const gap = progress.objective === this.last.objective ? MOST_LINE_GAP : LEAST_LINE_GAP;
    if (progress.seconds - this.last.seconds < gap) return;
    this.last = progress;
    this.stream.write(`${progressText(progress)}\n`);
  }

  clear(): void {
    if (this.live) this.stream.write('\r\x1b[K');
    this.live = false;
  }
}

export function describeSummary({ status, objective, bound, gap, seconds, nodes, workers }: Result): string {
  const rows = [
    ['status', status],
    ['objective', number(objective)],
    ['bound', number(bound)],
    ['gap', percent(gap)],
    ['time', `${seconds.toFixed(2)} s`],
    ['nodes', String(nodes)],
    ['workers', String(workers.length)],
  ] as const;
  return rows.map(([name, value]) => `${name.padEnd(10)} ${value}\n`).join('');
}

/** Aligned columns under a blank line. What is left out is counted, with the `hint` where to find it. */
function table(heading: string[], rows: string[][], hint: string): string {
  if (rows.length === 0) return '';
  const lines = [heading, ...rows.slice(0, MOST_LISTED_VALUES)].filter((cells) => cells.length > 0);
  const widthOf = (column: number): number => Math.max(...lines.map((cells) => cells[column]!.length));
  const text = lines.map((cells) => cells.map((cell, column) => printable(cell).padEnd(widthOf(column))).join('  '));
  if (rows.length > MOST_LISTED_VALUES) text.push(`... and ${rows.length - MOST_LISTED_VALUES} more${hint}`);
  return `\n${text.map((line) => `${line.trimEnd()}\n`).join('')}`;
}

function nonzero(numbers: Record<string, number> | null | undefined): string[][] {
  const entries = Object.entries(numbers ?? {}).filter(([, value]) => Math.abs(value) > 1e-9);
  return entries.map(([name, value]) => [name, number(value)]);
}

function describeDuals({ duals = {}, slacks = {}, reducedCosts }: Result): string {
  const rows = Object.entries(duals)
    .sort(([, one], [, other]) => Number(one === 0) - Number(other === 0))
    .map(([name, dual]) => [name, number(dual), number(slacks[name] ?? null)]);
  return (
    table(['constraint', 'dual', 'slack'], rows, ': --json gives all') +
    table(['variable', 'reduced cost'], nonzero(reducedCosts), ' that are not 0: --json gives all')
  );
}

function describeConflict({ conflict, explanation = [] }: Result): string {
  if (conflict === undefined) return '';
  const heading = `These cannot all hold${conflict.minimal ? ', and without any one of them the rest can' : ''}:`;
  const rows = explanation.map((line) => [`  ${line}`]);
  return table([heading], rows, ': --json gives all');
}

/** The values above are the best solution's, so each other one is shown by where it differs. */
function describeSolutions({ solutions = [], values: best }: Result): string {
  const rows = solutions.map(({ objective, values }, at) => {
    const changes = Object.entries(values).filter(([name, value]) => Math.abs(value - best![name]!) > 1e-9);
    const shown = changes.slice(0, MOST_LISTED_CHANGES).map(([name, value]) => `${name} = ${number(value)}`);
    if (changes.length > shown.length) shown.push(`and ${changes.length - shown.length} more`);
    return [String(at + 1), number(objective), shown.join(', ')];
  });
  return table(['solution', 'objective', 'changes from the best'], rows, ': --json gives all');
}

/** All that follows the summary. */
export function describeValues(result: Result): string {
  const values = table([], nonzero(result.values), ' that are not 0: --solution FILE or --json gives all');
  return values + describeSolutions(result) + describeDuals(result) + describeConflict(result);
}
