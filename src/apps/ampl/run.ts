import { existsSync, readFileSync } from 'node:fs';
import { rm, writeFile } from 'node:fs/promises';
import { Findings } from '../../model/input/findings.js';
import { readBytes } from '../../model/input/files.js';
import { MAX_BYTES } from '../../model/input/limits.js';
import { readNlHeader } from '../../model/input/nl.js';
import type { ModelBytes } from '../../model/input/source.js';
import { SolveError } from '../../api/library/solve-error.js';
import { solve } from '../../api/library/solve.js';
import type { Progress, Result } from '../../api/library/types.js';
import { InputError } from '../../core/errors.js';
import { packagePath } from '../../core/package-path.js';
import { parseOptions, type AmplOptions } from './options.js';
import { describeOutcome, formatSol } from './sol-file.js';

const PROGRESS_SECONDS = 2;

/**
 * Answers `STUB -AMPL [name=value...]` and `-v`, and gives the exit code. That is 0 whenever STUB.sol is written,
 * because modelling tools read the file only then.
 */
export async function runAmpl(args: string[]): Promise<number> {
  const { version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { version: string };
  const [first, ...settings] = args.filter((arg) => arg !== '-AMPL');
  if (first === '-v') {
    process.stdout.write(`dscip ${version}\n`);
    return 0;
  }
  if (first === undefined) throw new InputError('name the model: dscip STUB -AMPL solves STUB.nl');
  const stub = existsSync(`${first}.nl`) ? first : first.replace(/\.nl$/, '');
  // An earlier answer must not pass for this one if the solve fails.
  await rm(`${stub}.sol`, { force: true });
  const options = parseOptions(process.env.dscip_options ?? '', settings);
  // Given as bytes, the model gets no names from a .col file: the tool wants its values by position.
  const model: ModelBytes = { bytes: await readBytes(`${stub}.nl`, MAX_BYTES), format: 'nl', name: `${stub}.nl` };
  const header = readNlHeader(model.bytes, new Findings(`${stub}.nl`));

  const { result, failure } = await solveUntilSignal(model, options);
  const outcome = failure ? 'failure' : result.status;
  const objective = result.objective === null ? '' : `; objective ${result.objective}`;
  const message = [
    `dscip ${version}: ${describeOutcome(outcome)}${objective}`,
    ...(failure ? [failure] : []),
    `${result.nodes} nodes, ${result.seconds.toFixed(2)} seconds`,
    ...result.warnings.map((warning) => `warning: ${warning}`),
  ];
  await writeFile(`${stub}.sol`, formatSol(header, message, outcome, result.values));
  return 0;
}

async function solveUntilSignal(
  model: ModelBytes,
  { outlev = 0, ...options }: AmplOptions,
): Promise<{ result: Result; failure?: string }> {
  const interruption = new AbortController();
  const interrupt = (): void => interruption.abort();
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  try {
    const onProgress = outlev > 0 ? progressPrinter() : undefined;
    return { result: await solve(model, { ...options, signal: interruption.signal, onProgress }) };
  } catch (error) {
    if (error instanceof SolveError) return { result: error.result, failure: error.message };
    throw error;
  } finally {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  }
}

function progressPrinter(): (progress: Progress) => void {
  let due = 0;
  return ({ seconds, objective, bound, nodes }) => {
    if (seconds < due) return;
    due = seconds + PROGRESS_SECONDS;
    process.stdout.write(
      `${seconds.toFixed(1)} s  record ${objective ?? '-'}  bound ${bound ?? '-'}  nodes ${nodes}\n`,
    );
  };
}
