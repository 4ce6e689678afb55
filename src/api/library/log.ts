import type { ModelSize, ReportOf } from '../../core/messages/reports.js';
import type { Progress, Result } from './types.js';

const COLUMNS = [
  ['time', 8],
  ['nodes', 11],
  ['best', 16],
  ['bound', 16],
  ['gap', 9],
  ['busy', 7],
] as const;
const ROWS_PER_HEADING = 20;
/** Seconds between rows while the best solution stays the same: a tenth of the time so far, within these. */
const [LEAST_GAP, MOST_GAP] = [1, 10];

const figure = (value: number | null): string => (value === null ? '-' : String(Number(value.toPrecision(10))));
const percent = (gap: number | null): string => (gap === null ? '-' : `${(100 * gap).toFixed(2)}%`);
const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

function sizeText({ variables, integers, constraints }: ModelSize): string {
  return `${counted(variables, 'variable')} (${integers} integer) and ${counted(constraints, 'constraint')}`;
}

function tableLine(mark: string, cells: readonly string[]): string {
  return mark + cells.map((cell, at) => cell.padStart(COLUMNS[at]![1])).join(' ');
}

/** The lines for `onLog`. A star marks a row with a new best solution. */
export class Log {
  private last = { seconds: 0, objective: null as number | null };
  private rows = 0;
  private presolved = false;

  constructor(private readonly write: (line: string) => void) {}

  /** Each worker presolves in its own way, and the first to finish speaks for all. */
  presolving({ before, after }: Pick<ReportOf<'presolved'>, 'before' | 'after'>): void {
    if (this.presolved) return;
    this.presolved = true;
    this.write(`The model has ${sizeText(before)}.`);
    this.write(after === null ? 'Presolving solved it.' : `Presolving left ${sizeText(after)}.`);
  }

  note(seconds: number, text: string): void {
    this.write(`${tableLine(' ', [`${seconds.toFixed(1)}s`])}  ${text}`);
  }

  progress(progress: Progress): void {
    const gap = Math.min(Math.max(LEAST_GAP, progress.seconds / 10), MOST_GAP);
    if (progress.objective === this.last.objective && progress.seconds - this.last.seconds < gap) return;
    this.row(progress, `${progress.busy}/${progress.workers}`);
  }

  end(result: Result): void {
    this.row(result, '-');
    const { status, objective, seconds, nodes } = result;
    const best = objective === null ? 'no solution' : `the objective ${figure(objective)}`;
    this.write(`Ended as ${status} with ${best}, after ${seconds.toFixed(2)} s and ${counted(nodes, 'node')}.`);
  }

  private row({ seconds, nodes, objective, bound, gap }: Result | Progress, busy: string): void {
    if (this.rows++ % ROWS_PER_HEADING === 0)
      this.write(
        tableLine(
          ' ',
          COLUMNS.map(([title]) => title),
        ),
      );
    const cells = [`${seconds.toFixed(1)}s`, String(nodes), figure(objective), figure(bound), percent(gap), busy];
    this.write(tableLine(objective === this.last.objective ? ' ' : '*', cells));
    this.last = { seconds, objective };
  }
}
