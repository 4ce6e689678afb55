import { spawn } from 'node:child_process';
import { now } from '../../../core/clock.js';
import { peakBytesOf } from './peak-memory.js';

export interface Finished {
  output: string;
  seconds: number;
  /** As last sampled. Null for a process that ended before the first sample. */
  peakBytes: number | null;
  /** Whether it had to be killed for running too long. */
  overdue: boolean;
  failure: string | null;
}

const SAMPLE_MILLISECONDS = 100;

/** Runs a command to its end, or for `maxSeconds`, and measures it from outside. */
export function runProcess(
  [program = '', ...args]: string[],
  maxSeconds: number,
  signal?: AbortSignal,
): Promise<Finished> {
  return new Promise((resolve) => {
    const started = now();
    const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'pipe'], killSignal: 'SIGKILL', signal });
    const finished: Finished = { output: '', seconds: 0, peakBytes: null, overdue: false, failure: null };
    let errors = '';
    const watch = setInterval(() => {
      if (child.pid !== undefined) finished.peakBytes = peakBytesOf(child.pid) ?? finished.peakBytes;
      if (now() - started > 1000 * maxSeconds) finished.overdue ||= child.kill('SIGKILL');
    }, SAMPLE_MILLISECONDS);

    child.stdout.setEncoding('utf8').on('data', (text: string) => (finished.output += text));
    child.stderr.setEncoding('utf8').on('data', (text: string) => (errors += text));
    child.on('error', (error) => (finished.failure = error.message));
    child.on('close', (code, killedBy) => {
      clearInterval(watch);
      finished.seconds = (now() - started) / 1000;
      if (code !== 0) finished.failure ??= `${killedBy ?? `exit code ${code}`}: ${lastLine(errors)}`;
      resolve(finished);
    });
  });
}

export function lastLine(text: string): string {
  return text.trimEnd().split('\n').at(-1) ?? '';
}
