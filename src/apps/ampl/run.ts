import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { now } from '../../core/clock.js';
import { InputError } from '../../core/errors.js';
import { checkWritable, writeWhole } from '../../core/write-file.js';
import { readBytes } from '../../model/input/files.js';
import { Findings } from '../../model/input/findings.js';
import { prepareModel, type PreparedModel } from '../../model/input/index.js';
import { MAX_BYTES } from '../../model/input/limits.js';
import { readNlHeader } from '../../model/input/nl.js';
import type { ToolOptions } from '../modelling/keywords.js';
import { progressLines } from '../modelling/progress.js';
import { remarkLines, solveForTool } from '../modelling/solve.js';
import { ownVersion } from '../modelling/version.js';
import { Log } from '../scip-shell/log.js';
import { defaultSettingsFile, loadSettings } from '../scip-shell/settings.js';
import { outcomeLines } from './message.js';
import { parseOptions } from './options.js';
import { formatSol, positionalNames } from './sol-file.js';

/**
 * Answers `STUB -AMPL [name=value...]` and `-v`. It throws only if there is no STUB.sol, because modelling tools read
 * the file only after the exit code 0.
 */
export async function runAmpl(args: string[]): Promise<void> {
  const [first, ...settings] = args.filter((arg) => arg !== '-AMPL');
  if (first === '-v') return print(`dscip ${ownVersion()}`);
  if (first === undefined) throw new InputError('name the model: dscip STUB -AMPL solves STUB.nl');
  const stub = existsSync(`${first}.nl`) ? first : first.replace(/\.nl$/, '');
  const [nlFile, solFile] = [`${stub}.nl`, `${stub}.sol`];
  const bytes = await readBytes(nlFile, MAX_BYTES);
  const log = isMeantForScip(first, settings) ? new Log() : undefined;
  const { outlev = 0, ...options } = await readOptions(settings, log).catch(async (error: unknown) => {
    await clearSolFile(solFile, [nlFile]);
    throw error;
  });
  await clearSolFile(solFile, [nlFile, ...filesOf(options)]);

  const header = readNlHeader(bytes, new Findings(nlFile));
  const readAt = now();
  const model = await prepareModel({ bytes, format: 'nl', name: nlFile, ...positionalNames(header) });
  // Pyomo may kill a solver that is a second late, so reading counts as part of the solve.
  if (options.timeLimit !== undefined) options.timeLimit = Math.max(0, options.timeLimit - (now() - readAt) / 1000);
  const onProgress = log?.onProgress ?? (outlev > 0 ? progressLines(print) : undefined);
  // The protocol does not say whether the tool wants duals.
  const answer = await solveForTool(model, { duals: true, start: startOf(model), ...options, onProgress });

  log?.summarize(answer);
  // In a warning, a word such as "infeasible" would pass for SCIP's status. So the log alone has those.
  const message = [...outcomeLines(answer), ...(log ? [] : remarkLines(answer))];
  await writeWhole(solFile, formatSol(header, message, answer)).catch((error: unknown) => {
    message.forEach(print);
    throw error;
  });
}

/** An earlier answer must not pass for this one if the solve fails. */
async function clearSolFile(path: string, inputs: string[]): Promise<void> {
  await checkWritable('the solution', path, inputs);
  await rm(path, { force: true });
}

function filesOf({ start, settings, checkpoint, resume }: ToolOptions): string[] {
  return [start, settings, checkpoint, resume].flat().filter((value) => typeof value === 'string');
}

function print(line: string): void {
  process.stdout.write(`${line}\n`);
}

/**
 * A tool that takes dscip for SCIP names the stub without `.nl`, and has no options for dscip. Pyomo then also sets
 * `None_options`, which tells such a call even where the user's shell has `dscip_options`.
 */
function isMeantForScip(stub: string, settings: string[]): boolean {
  if (settings.length > 0) return false;
  return process.env.None_options !== undefined || (process.env.dscip_options === undefined && !stub.endsWith('.nl'));
}

async function readOptions(settings: string[], scipLog: Log | undefined): Promise<ToolOptions> {
  const { dscip_options: own = '', scip_options: scips = '' } = process.env;
  if (scipLog === undefined) return parseOptions(own, settings);
  return parseOptions(`${own} ${scips}`, settings, await loadSettings(defaultSettingsFile(), scipLog));
}

/** JuMP writes 0 for every variable that has no initial value, so zeros alone are no start. SCIP tries them anyway. */
function startOf({ initialValues = {} }: PreparedModel): Record<string, number> | undefined {
  return Object.values(initialValues).some((value) => value !== 0) ? initialValues : undefined;
}
