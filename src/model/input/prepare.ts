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

interface Limits {
  /** It holds after unpacking too. */
  maxBytes: number;
  /** A larger model is converted on another thread. */
  inPlaceBytes: number;
}

const READING = Symbol('reading');
/** A command has nothing else to do meanwhile, and this much takes about a tenth of a second. */
const IN_PLACE_FOR_A_COMMAND = 1 << 22;

/** Begins to read a command's file while its workers start. What it returns stands for the file in `prepareModel`. */
export function readAhead(source: ModelSource): ModelSource {
  if (typeof source !== 'string') return source;
  const reading = prepareModel(source, { inPlaceBytes: IN_PLACE_FOR_A_COMMAND });
  // Its error belongs to whoever asks for the model.
  reading.catch(() => undefined);
  return { [READING]: reading } as unknown as ModelSource;
}

/**
 * Reads and checks a model, and gives it in a form that SCIP reads correctly.
 * A model that came from here is given back as it is.
 */
export async function prepareModel(source: ModelSource, limits: Partial<Limits> = {}): Promise<PreparedModel> {
  if (isPrepared(source)) return source;
  if (source instanceof Object && READING in source) return source[READING] as Promise<PreparedModel>;
  if (isModel(source)) return markPrepared(prepareBuilt(source[PROBLEM]));
  const { maxBytes = MAX_BYTES, inPlaceBytes = SMALL_BYTES } = limits;
  return markPrepared(await prepareFile(source, { maxBytes: Math.min(maxBytes, MAX_BYTES), inPlaceBytes }));
}

function prepareBuilt(problem: Problem): PreparedModel {
  const { bytes, ...names } = toSolverText(problem, { rows: problem.rowNames, sets: [] });
  const tiny = problem.entries.find(isTiny) ?? problem.costs.find(isTiny);
  const warnings = tiny === undefined ? [] : [`model: ${tinyCoefficient(tiny)}`];
  return { name: 'model', format: 'mps', bytes, warnings, maximize: problem.sense < 0, ...solverTextNames(names) };
}

async function prepareFile(source: ModelSource, { maxBytes, inPlaceBytes }: Limits): Promise<PreparedModel> {
  const thread =
    typeof source === 'string' && (await isLarger(source, inPlaceBytes)) ? await import('./thread.js') : undefined;
  const loading = loadModel(source, maxBytes);
  const disposable = typeof source === 'string';
  const pending = loading.then(({ bytes, name = 'model', format }) => ({ bytes, name, format, maxBytes, disposable }));
  const converted = await (thread ? thread.convertOnThread(pending) : convertAnywhere(await pending, inPlaceBytes));
  const { name = 'model', columns, rows } = await loading;
  const { bytes, format, warnings, maximize, nl, sourceDigest } = converted;
  const model = { name, format, bytes, warnings, maximize, sourceDigest };
  if (nl) return { ...model, ...nlNames(nl, name, columns, rows) };
  return { ...model, ...(format === 'mps' ? solverTextNames(converted) : otherNames(format)) };
}

/** A file that cannot be examined gets its message when it is read. */
function isLarger(path: string, bytes: number): Promise<boolean> {
  return stat(path).then(
    ({ size }) => size > bytes,
    () => false,
  );
}

async function convertAnywhere(request: ConvertRequest, inPlaceBytes: number): Promise<Converted> {
  return (await convertIfSmall(request, inPlaceBytes)) ?? (await import('./thread.js')).convertOnThread(request);
}

async function convertIfSmall(request: ConvertRequest, most: number): Promise<Converted | undefined> {
  if (request.bytes.length > most || compressionOf(asBuffer(request.bytes))?.tool) return undefined;
  try {
    return await convert({ ...request, maxBytes: Math.min(request.maxBytes, most) });
  } catch (error) {
    if (error instanceof TooLargeError && request.maxBytes > most) return undefined;
    throw error;
  }
}
