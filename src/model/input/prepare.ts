import { stat } from 'node:fs/promises';
import { isTiny, PROBLEM, type Problem } from '../builder/problem.js';
import { asBuffer, convert, type Converted, type ConvertRequest } from './convert.js';
import { compressionOf } from './decompress.js';
import { tinyCoefficient } from './draft.js';
import { MAX_BYTES, SMALL_BYTES, TooLargeError } from './limits.js';
import { nlNames } from './nl/names.js';
import { otherNames } from './other-formats.js';
import { solverTextNames, toSolverText } from './solver-text.js';
import { isModel, isPrepared, loadModel, markPrepared, type ModelSource } from './source.js';
import type { PreparedModel } from './types.js';

/**
 * Reads and checks a model, and gives it in a form that SCIP reads correctly. `maxBytes` holds after unpacking too.
 * A model that came from here is given back as it is.
 */
export async function prepareModel(source: ModelSource, limits: { maxBytes?: number } = {}): Promise<PreparedModel> {
  if (isPrepared(source)) return source;
  if (isModel(source)) return markPrepared(prepareBuilt(source[PROBLEM]));
  return markPrepared(await prepareFile(source, Math.min(limits.maxBytes ?? MAX_BYTES, MAX_BYTES)));
}

function prepareBuilt(problem: Problem): PreparedModel {
  const { bytes, ...names } = toSolverText(problem, { rows: problem.rowNames, sets: [] });
  const tiny = problem.entries.find(isTiny) ?? problem.costs.find(isTiny);
  const warnings = tiny === undefined ? [] : [`model: ${tinyCoefficient(tiny)}`];
  return { name: 'model', format: 'mps', bytes, warnings, maximize: problem.sense < 0, ...solverTextNames(names) };
}

async function prepareFile(source: ModelSource, maxBytes: number): Promise<PreparedModel> {
  const thread = typeof source === 'string' && (await isLarge(source)) ? await import('./thread.js') : undefined;
  const loading = loadModel(source, maxBytes);
  const disposable = typeof source === 'string';
  const pending = loading.then(({ bytes, name = 'model', format }) => ({ bytes, name, format, maxBytes, disposable }));
  const converted = await (thread ? thread.convertOnThread(pending) : convertAnywhere(await pending));
  const { name = 'model', columns, rows } = await loading;
  const { bytes, format, warnings, maximize, nl, sourceDigest } = converted;
  const model = { name, format, bytes, warnings, maximize, sourceDigest };
  if (nl) return { ...model, ...nlNames(nl, name, columns, rows) };
  return { ...model, ...(format === 'mps' ? solverTextNames(converted) : otherNames(format)) };
}

/** A file that cannot be examined gets its message when it is read. */
function isLarge(path: string): Promise<boolean> {
  return stat(path).then(
    ({ size }) => size > SMALL_BYTES,
    () => false,
  );
}

async function convertAnywhere(request: ConvertRequest): Promise<Converted> {
  return (await convertIfSmall(request)) ?? (await import('./thread.js')).convertOnThread(request);
}

async function convertIfSmall(request: ConvertRequest): Promise<Converted | undefined> {
  if (request.bytes.length > SMALL_BYTES || compressionOf(asBuffer(request.bytes))?.tool) return undefined;
  try {
    return await convert({ ...request, maxBytes: Math.min(request.maxBytes, SMALL_BYTES) });
  } catch (error) {
    if (error instanceof TooLargeError && request.maxBytes > SMALL_BYTES) return undefined;
    throw error;
  }
}
