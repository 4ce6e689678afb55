import { warmChild } from '../../cluster/agent/child-agents.js';
import { warmThreads } from '../../cluster/link/threads.js';
import { usableCores } from '../../core/cores.js';

/**
 * Workers take longer to load SCIP than the command line takes to load its parser, so a solve starts them first.
 * This only guesses: a wrong guess costs time, and errors are left for the real start to report.
 */
export function warmUp(args: string[]): void {
  const line = args.join(' ');
  // The one-letter flags are those of SCIP's shell, for which dscip stands in.
  const solves = /^(solve|-[cflqrs])$/.test(args[0] ?? '') || args.includes('-AMPL');
  if (!solves || /--(server|slurm|help)/.test(line)) return;
  const threads = Math.min(Number(/\bthreads[ =](\d+)/.exec(line)?.[1] ?? Infinity), usableCores());
  try {
    if (/\bisolation[ =]thread/.test(line)) warmThreads(threads);
    else if (threads > 0) warmChild(threads);
  } catch {
    // See above.
  }
}
