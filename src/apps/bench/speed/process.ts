import { spawn } from 'node:child_process';
import { now } from '../../../core/clock.js';
import { sum } from '../statistics.js';
import { peakBytesOf } from './peak-memory.js';
import { ProcessTree, signalProcess } from '../process-tree.js';

export interface Finished {
  output: string;
  /** On the clock of `now()`. */
  startedAt: number;
  seconds: number;
  /** With its descendants, as sampled. Null for a process that ended before the first sample. */
  peakBytes: number | null;
  /** Whether it had to be killed for running too long. */
  overdue: boolean;
  failure: string | null;
}

const SAMPLE_MILLISECONDS = 50;

/** Runs a command to its end, or for `maxSeconds`, and measures it from outside. */
export function runProcess(
  [program = '', ...args]: string[],
  maxSeconds: number,
  { signal, environment }: { signal?: AbortSignal; environment?: Record<string, string> } = {},
): Promise<Finished> {
  return new Promise((resolve) => {
    const startedAt = now();
    const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'pipe'], env: { ...process.env, ...environment } });
    const finished: Finished = { output: '', startedAt, seconds: 0, peakBytes: null, overdue: false, failure: null };
    const tree = new ProcessTree(child.pid);
    let errors = '';
    const watch = setInterval(() => {
      const members = tree.members();
      const bytes = sum(members.map((pid) => peakBytesOf(pid) ?? 0));
      if (bytes > (finished.peakBytes ?? 0)) finished.peakBytes = bytes;
      finished.overdue ||= now() - startedAt > 1000 * maxSeconds;
      if (finished.overdue || signal?.aborted) for (const pid of members) signalProcess(pid, 'SIGKILL');
    }, SAMPLE_MILLISECONDS);

    child.stdout.setEncoding('utf8').on('data', (text: string) => (finished.output += text));
    child.stderr.setEncoding('utf8').on('data', (text: string) => (errors += text));
    child.on('error', (error) => (finished.failure = error.message));
    child.on('close', (code, killedBy) => {
      clearInterval(watch);
      finished.seconds = (now() - startedAt) / 1000;
      if (code !== 0) finished.failure ??= `${killedBy ?? `exit code ${code}`}: ${lastLine(errors)}`;
      resolve(finished);
    });
  });
}

export function lastLine(text: string): string {
  return text.trimEnd().split('\n').at(-1) ?? '';
}
