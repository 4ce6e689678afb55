import { warmThreads } from '../../cluster/link/threads.js';
import { usableCores } from '../../core/cores.js';

/**
 * Threads take as long to load SCIP as the command line takes to load its parser, so a plain solve starts them first.
 * This only guesses: a wrong guess costs time, and errors are left for the real start to report.
 */
export function warmUp(args: string[]): void {
  const line = args.join(' ');
  if (args[0] !== 'solve' || /--(server|isolation|help)/.test(line)) return;
  const asked = /--threads[ =](\d+)/.exec(line)?.[1];
  try {
    warmThreads(Math.min(Number(asked ?? Infinity), usableCores()));
  } catch {
    // See above.
  }
}
