import { writeFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { formatSolution, type ModelSource } from '../../model/input/index.js';
import { checkSolveOptions } from '../../api/library/options.js';
import { SolveError } from '../../api/library/solve-error.js';
import type { Result, SolveOptions } from '../../api/library/types.js';
import { InputError } from '../../core/errors.js';
import { clusterFlags, withPool } from './cluster-flags.js';
import { describeSummary, describeValues, printable, ProgressLine } from './display.js';
import { exitNow } from './exit.js';
import { checkWritable } from './output-file.js';
import { inFlagTerms, solveOptionsOf, type SolveFlags } from './solve-flags.js';

const INTERRUPTED = 130;

export interface SolveExtras<Extra extends object> {
  /** Names the run in a report. */
  title?: string;
  /** More fields for the result. */
  extend?(result: Result): Extra | Promise<Extra>;
  /** Printed below the summary, in place of the variables' values. */
  describe?(result: Result & Extra): string;
}

/** The first signal ends the solve with its best solution, and a second one the process. */
function abortOnSignals(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM'] as const) {
    let heardAt = Infinity;
    process.on(name, () => {
      // npm and shells pass on a signal that the terminal has already sent to the whole group.
      if (Date.now() - heardAt > 500) exitNow(INTERRUPTED);
      heardAt = Math.min(heardAt, Date.now());
      controller.abort();
    });
  }
  return controller.signal;
}

async function solveOnServer(
  sources: ModelSource[],
  url: string,
  flags: SolveFlags,
  options: SolveOptions,
): Promise<Result> {
  const given = flags as Record<string, unknown>;
  const local = ['report', ...Object.keys(clusterFlags)].find(
    (name) => name !== 'token-file' && given[name] !== undefined,
  );
  if (local !== undefined) throw new InputError(`--${local} does not go with --server`);
  const [{ connect }, { readToken }] = await Promise.all([
    import('../../api/client/index.js'),
    import('../../cluster/network/token.js'),
  ]);
  const token = await readToken({ tokenFile: given['token-file'] as string | undefined });
  return connect(url, { token }).solve(sources, options);
}

/** A failed job still has a solution to hand over. */
async function attempt(solve: () => Promise<Result>): Promise<{ result: Result; failure?: SolveError }> {
  try {
    return { result: await solve() };
  } catch (error) {
    if (error instanceof SolveError && error.result.values !== null) return { result: error.result, failure: error };
    throw error instanceof InputError ? new InputError(inFlagTerms(error.message)) : error;
  }
}

/** Solves as the flags say: with progress, signals, output files, the printed result and the exit code. */
export async function runSolve<Extra extends object = object>(
  source: ModelSource | ModelSource[],
  flags: SolveFlags,
  extras: SolveExtras<Extra> = {},
): Promise<void> {
  const sources = [source].flat();
  await checkWritable('--solution', flags.solution);
  await checkWritable('--report', flags.report);
  const title = extras.title ?? sources.map((each) => (typeof each === 'string' ? basename(each) : 'model')).join(', ');
  const report = flags.report === undefined ? null : (await import('../report/index.js')).createRunReport(title);
  const line = new ProgressLine(process.stderr);
  const signal = abortOnSignals();
  const options: SolveOptions = {
    ...solveOptionsOf(flags),
    signal,
    onProgress: flags.quiet ? undefined : (progress) => line.update(progress),
    onTrace: report === null ? undefined : (event) => report.onTrace(event),
  };

  const { result, failure } = await attempt(() => {
    checkSolveOptions(options);
    if (flags.server !== undefined) return solveOnServer(sources, flags.server, flags, options);
    return withPool(flags, signal, (pool) => pool.solve(sources, options));
  }).finally(() => line.clear());

  for (const warning of result.warnings) process.stderr.write(`dscip: warning: ${printable(warning)}\n`);
  const full = { ...result, ...(await extras.extend?.(result)) } as Result & Extra;
  const details = (): string => extras.describe?.(full) ?? describeValues(result);
  process.stdout.write(flags.json ? `${JSON.stringify(full)}\n` : describeSummary(result) + details());
  if (flags.solution !== undefined) await writeFile(flags.solution, formatSolution(result));
  if (flags.report !== undefined && report !== null) await writeFile(flags.report, await report.render(result));
  if (failure !== undefined) throw failure;
  if (result.status === 'interrupted') process.exitCode = INTERRUPTED;
}
