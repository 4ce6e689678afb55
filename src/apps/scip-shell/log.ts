import { appendFileSync } from 'node:fs';
import { DscipError } from '../../core/errors.js';
import { causeOf } from '../../core/write-file.js';
import { printable } from '../cli/display.js';
import { progressLines } from '../modelling/progress.js';
import { remarkLines, type Answer } from '../modelling/solve.js';
import { ownVersion } from '../modelling/version.js';
import { summaryLines } from './texts.js';

/** What SCIP would print. It all goes to standard output, because Pyomo needs the summary to be the last that it reads. */
export class Log {
  readonly onProgress = progressLines((line) => this.print([line]));
  private failure: DscipError | undefined;

  /** As in SCIP, the file is appended to, and `quiet` does not silence it. */
  constructor(private readonly target: { quiet?: boolean; logFile?: string } = {}) {
    this.print([`dscip ${ownVersion()}, in place of SCIP`]);
  }

  print(lines: string[]): void {
    const { quiet, logFile } = this.target;
    const text = lines.map((line) => `${printable(line)}\n`).join('');
    if (!quiet) process.stdout.write(text);
    if (logFile === undefined || this.failure) return;
    try {
      appendFileSync(logFile, text);
    } catch (error) {
      this.failure = new DscipError('ERR_DSCIP_WRITE', `cannot write ${logFile}: ${causeOf(error)}`);
    }
  }

  summarize(answer: Answer): void {
    this.print([
      ...remarkLines(answer),
      '',
      `${'Workers'.padEnd(18)} : ${answer.result.workers.length}`,
      ...summaryLines(answer),
    ]);
  }

  /** A log file that fails must not cost the solve, so its error waits for this call. */
  throwIfFailed(): void {
    if (this.failure) throw this.failure;
  }
}
