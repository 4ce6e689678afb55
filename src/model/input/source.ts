import { MODEL_FORMATS, type ModelFormat } from '../../core/messages/work.js';
import type { Model } from '../builder/index.js';
import { PROBLEM } from '../builder/problem.js';
import { exportMps } from '../builder/write-mps.js';
import { InputError } from '../../core/errors.js';
import { COMPRESSED_ENDING } from './decompress.js';
import { encodeGently, readBytes, readStream } from './files.js';
import { quote } from './findings.js';
import { formatOfName } from './format.js';
import { MAX_BYTES, tooLarge } from './limits.js';
import { readText } from './text-file.js';
import type { PreparedModel } from './types.js';

interface Described {
  /** Default: told from the name and the content. */
  format?: ModelFormat;
  /** Shown in messages. */
  name?: string;
  /** For an `.nl` model, the names of its variables: the lines of its `.col` file. */
  columns?: string[];
  /** For an `.nl` model, the names of its constraints: the lines of its `.row` file. */
  rows?: string[];
}

/** A model as plain data, in any encoding and possibly compressed. */
export interface ModelBytes extends Described {
  bytes: Uint8Array;
}

export interface ModelText extends Described {
  text: string;
}

/** A string is the path of a file. */
export type ModelSource = string | ModelText | ModelBytes | Model;

export function isModel(source: unknown): source is Model {
  return typeof source === 'object' && source !== null && PROBLEM in source;
}

/** Marks what `prepareModel` returned. It is the same in every copy of the package, and no copy of a model keeps it. */
const PREPARED = Symbol.for('dscip.prepared.1');

export function markPrepared(model: PreparedModel): PreparedModel {
  return Object.defineProperty(model, PREPARED, { value: true });
}

export function isPrepared(source: unknown): source is PreparedModel {
  return typeof source === 'object' && source !== null && PREPARED in source;
}

/** Call this before the first await, so that a caller who goes on to change a `Model` does not change the job. */
export function captureModels(source: ModelSource | ModelSource[]): ModelSource[] {
  return [source].flat().map((one) => (isModel(one) ? ({ [PROBLEM]: one[PROBLEM].snapshot() } as Model) : one));
}

export async function readStandardInput(): Promise<ModelBytes> {
  const name = 'standard input';
  return { bytes: await readStream(process.stdin, name, MAX_BYTES), name };
}

/** Any source as plain data, which another host can prepare. */
export async function loadModel(source: ModelSource, maxBytes = MAX_BYTES): Promise<ModelBytes> {
  if (isModel(source)) return { bytes: exportMps(source[PROBLEM]), format: 'mps' };
  if (typeof source === 'string') {
    if (source.includes('\n')) throw new InputError("a string is taken as a path: pass a model's text as { text }");
    const bytes = await readBytes(source, maxBytes);
    return { bytes, name: source, columns: await readNames(source, 'col'), rows: await readNames(source, 'row') };
  }
  const { text, bytes, format, name, columns, rows } = (source ?? {}) as Partial<ModelText & ModelBytes>;
  if (format !== undefined && !MODEL_FORMATS.includes(format)) {
    throw new InputError(`unknown format ${quote(String(format))}: use ${MODEL_FORMATS.join(', ')}`);
  }
  if (name !== undefined && typeof name !== 'string') throw new InputError("a model's name must be a string");
  for (const [key, names] of Object.entries({ columns, rows })) {
    if (names !== undefined && !(Array.isArray(names) && names.every((one) => typeof one === 'string'))) {
      throw new InputError(`${key} must be a list of names`);
    }
  }
  const content = typeof text === 'string' ? await encodeGently(text) : bytes;
  if (!(content instanceof Uint8Array)) throw new InputError('a model is a path, { text }, { bytes } or a Model');
  if (content.length > maxBytes) throw tooLarge(name ?? 'the model', maxBytes);
  return { bytes: content, format, name, columns, rows };
}

/** The lines of the file of names beside an `.nl` file. */
async function readNames(path: string, kind: 'col' | 'row'): Promise<string[] | undefined> {
  if (formatOfName(path) !== 'nl') return undefined;
  const sibling = path
    .replace(COMPRESSED_ENDING, '')
    .replace(/..$/, (ending) => (ending === 'NL' ? kind.toUpperCase() : kind));
  try {
    const text = (await readText(sibling)).trimEnd();
    return text === '' ? undefined : text.split('\n').map((name) => name.trim());
  } catch (error) {
    if (((error as Error).cause as NodeJS.ErrnoException | undefined)?.code === 'ENOENT') return undefined;
    throw error;
  }
}
