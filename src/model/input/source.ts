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

interface Described {
  /** Default: told from the name and the content. */
  format?: ModelFormat;
  /** Shown in messages. */
  name?: string;
  /** For an `.nl` model, the names of its variables: the lines of its `.col` file. */
  columns?: string[];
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
    return { bytes: await readBytes(source, maxBytes), name: source, columns: await readColumns(source) };
  }
  const { text, bytes, format, name, columns } = (source ?? {}) as Partial<ModelText & ModelBytes>;
  if (format !== undefined && !MODEL_FORMATS.includes(format)) {
    throw new InputError(`unknown format ${quote(String(format))}: use ${MODEL_FORMATS.join(', ')}`);
  }
  if (name !== undefined && typeof name !== 'string') throw new InputError("a model's name must be a string");
  if (columns !== undefined && !(Array.isArray(columns) && columns.every((column) => typeof column === 'string'))) {
    throw new InputError('columns must be a list of names');
  }
  const content = typeof text === 'string' ? await encodeGently(text) : bytes;
  if (!(content instanceof Uint8Array)) throw new InputError('a model is a path, { text }, { bytes } or a Model');
  if (content.length > maxBytes) throw tooLarge(name ?? 'the model', maxBytes);
  return { bytes: content, format, name, columns };
}

async function readColumns(path: string): Promise<string[] | undefined> {
  if (formatOfName(path) !== 'nl') return undefined;
  const sibling = path.replace(COMPRESSED_ENDING, '').replace(/..$/, (ending) => (ending === 'NL' ? 'COL' : 'col'));
  try {
    const text = (await readText(sibling)).trimEnd();
    return text === '' ? undefined : text.split('\n').map((name) => name.trim());
  } catch (error) {
    if (((error as Error).cause as NodeJS.ErrnoException | undefined)?.code === 'ENOENT') return undefined;
    throw error;
  }
}
