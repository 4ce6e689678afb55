import { basename } from 'node:path';
import { readAhead, type ModelSource } from '../../model/input/index.js';
import { checkSolveOptions } from '../../api/library/options.js';
import { SolveError } from '../../api/library/solve-error.js';
import type { Result, SolveOptions, TraceEvent } from '../../api/library/types.js';
import { now } from '../../core/clock.js';
import { InputError } from '../../core/errors.js';
import { writeWhole } from '../../core/write-file.js';
import { clusterFlags, withPool } from './cluster-flags.js';
import { describeSummary, describeValues, printable, ProgressLine } from './display.js';
import { exitNow } from './exit.js';
import { checkOutputs, writeAll, writeSolution, type Output } from './output-file.js';
import { inFlagTerms, solveOptionsOf, type SolveFlags } from './solve-flags.js';

const INTERRUPTED = 130;

export interface SolveExtras<Extra extends object> {
  /** Names the run in a report. */
  title?: string;
  /** Files that the model was made from. */
  inputs?: string[];
  /** More files to write, after the result is printed. */
  outputs?: Output<Result & Extra>[];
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

/** For the benchmarks, which set DSCIP_PRINT_TRACE: each event as a line of JSON, with the host's clock. */
function printTrace(event: TraceEvent): void {
  if (event.type === 'bound' || event.type === 'record-applied') return;
  process.stdout.write(`${JSON.stringify({ ...event, at: now() })}\n`);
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
  const title = extras.title ?? sources.map((each) => (typeof each === 'string' ? basename(each) : 'model')).join(', ');
  const report = flags.report === undefined ? null : (await import('../report/index.js')).createRunReport(title);
  const outputs: Output<Result & Extra>[] = [
    { flag: '--solution', path: flags.solution, write: (path, result) => writeSolution(path, result, flags) },
    {
      flag: '--report',
      path: flags.report,
      write: async (path, result) => writeWhole(path, await report!.render(result)),
    },
    ...(extras.outputs ?? []),
  ];
  await checkOutputs(outputs, [...sources.filter((each) => typeof each === 'string'), ...(extras.inputs ?? [])], flags);
  const line = new ProgressLine(process.stderr);
  const signal = abortOnSignals();
  const options: SolveOptions = {
    ...solveOptionsOf(flags),
    signal,
    onProgress: flags.quiet || flags.log ? undefined : (progress) => line.update(progress),
    onTrace:
      report !== null ? (event) => report.onTrace(event) : process.env.DSCIP_PRINT_TRACE ? printTrace : undefined,
  };

  const { result, failure } = await attempt(() => {
    checkSolveOptions(options);
    if (flags.server !== undefined) return solveOnServer(sources, flags.server, flags, options);
    const models = sources.map(readAhead);
    return withPool(flags, signal, (pool) => pool.solve(models, options), { jobsWait: true });
  }).finally(() => line.clear());

  for (const warning of result.warnings) process.stderr.write(`dscip: warning: ${printable(warning)}\n`);
  const full = { ...result, ...(await extras.extend?.(result)) } as Result & Extra;
  const details = (): string => extras.describe?.(full) ?? describeValues(result);
  process.stdout.write(flags.json ? `${JSON.stringify(full)}\n` : describeSummary(result) + details());
  await writeAll(outputs, full);
  if (failure !== undefined) throw failure;
  if (result.status === 'interrupted') process.exitCode = INTERRUPTED;
}
