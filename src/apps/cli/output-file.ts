/** The files that a solve writes. None replaces an input, another output or a better solution. */
import { readFile, stat } from 'node:fs/promises';
import type { Result } from '../../api/library/types.js';
import { DscipError, InputError, messageOf } from '../../core/errors.js';
import { checkWritable, sameFile, writeWhole } from '../../core/write-file.js';
import { formatSolution, readStart } from '../../model/input/index.js';
import { printable } from './display.js';
import type { SolveFlags } from './solve-flags.js';

export interface Output<Outcome> {
  flag: string;
  /** Undefined if it was not asked for. */
  path: string | undefined;
  write(path: string, outcome: Outcome): Promise<void>;
}

/** Refuses, before the solve, what could not be written after it. Only the solution may replace the start. */
export async function checkOutputs(outputs: Output<never>[], models: string[], flags: SolveFlags): Promise<void> {
  const needed = [...models, ...(flags.settings ?? []), flags.resume, flags.checkpoint, flags['token-file']];
  for (const { flag, path } of outputs) {
    await checkWritable(flag, path, flag === '--solution' ? needed : [...needed, flags.start]);
    needed.push(path);
  }
}

/** One file that cannot be written does not cost the others. */
export async function writeAll<Outcome>(outputs: Output<Outcome>[], outcome: Outcome): Promise<void> {
  const failures: string[] = [];
  for (const output of outputs) {
    if (output.path === undefined) continue;
    await output.write(output.path, outcome).catch((error: unknown) => failures.push(messageOf(error)));
  }
  if (failures.length > 0) throw new DscipError('ERR_DSCIP_WRITE', failures.join('; '));
}

export async function writeSolution(path: string, result: Result, { start, resume }: SolveFlags): Promise<void> {
  const isStart = start !== undefined && (await sameFile(path, start));
  if (isStart && result.values === null) return warn(`there is no new solution, so ${path} stays as it is`);
  // A resumed solve that stops early may have the checkpoint's solution without having seen the start.
  const mayBeWorse = result.values === null || (isStart && resume !== undefined && result.status !== 'optimal');
  // A script that reads the file must not take an earlier run's solution for this one's, so the old one moves aside.
  const old = mayBeWorse ? await solutionFile(path) : null;
  if (old !== null) {
    const taken = start !== undefined && (await sameFile(start, `${path}.previous`));
    const aside = `${path}.previous${taken ? '.2' : ''}`;
    await writeWhole(aside, old.bytes, { mode: old.mode });
    warn(`the solution that was in ${path} is kept as ${aside}`);
  }
  await writeWhole(path, formatSolution(result));
}

/** The file, if it holds a solution. */
async function solutionFile(path: string): Promise<{ bytes: Buffer; mode: number } | null> {
  // Only a regular file is the same as itself: reading a pipe would wait for ever.
  const stats = (await sameFile(path, path)) ? await stat(path).catch(() => null) : null;
  if (stats === null) return null;
  try {
    await readStart(path);
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
  return { bytes: await readFile(path), mode: stats.mode & 0o777 };
}

function warn(line: string): void {
  process.stderr.write(`dscip: warning: ${printable(line)}\n`);
}
