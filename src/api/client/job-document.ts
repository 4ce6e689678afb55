import { basename } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { compressionOf } from '../../model/input/decompress.js';
import { loadModel, readSettings, readStart, type ModelSource } from '../../model/input/index.js';
import { checkSolveOptions } from '../library/options.js';
import type { SolveOptions } from '../library/types.js';
import { InputError } from '../../core/errors.js';
import { SOLVE_OPTIONS } from '../../core/options/solve-options.js';
import type { Option } from '../../core/options/table.js';

/** Those that a caller who moves from `solve` to a client is likely to bring along. */
const POOL_OPTIONS = {
  threads: 'the service has its own workers, and maxWorkers limits how many a job takes',
  isolation: 'the service has its own workers',
  listen: 'agents join the service',
} as const;

const REFUSED = [
  ...Object.entries<Option>(SOLVE_OPTIONS).flatMap(([name, { localOnly }]) =>
    localOnly ? [[name, localOnly] as const] : [],
  ),
  ...Object.entries(POOL_OPTIONS),
];

type Table = typeof SOLVE_OPTIONS;
type LocalOnly = { [Name in keyof Table]: Table[Name] extends { localOnly: string } ? Name : never }[keyof Table];

/** The options of a pool's `solve`, without those that need the solver's own host. */
export type RemoteSolveOptions = Omit<SolveOptions, LocalOnly>;

const COMPRESS_ABOVE = 64 * 1024;

/** The JSON body of `POST /jobs`. Local files are read here, because the service takes no paths. */
export async function jobDocument(sources: ModelSource[], options: RemoteSolveOptions): Promise<string> {
  for (const [name, reason] of REFUSED) {
    if (Reflect.get(options, name) === undefined) continue;
    throw new InputError(`the option ${name} works only in a local solve: ${reason}`);
  }
  checkSolveOptions(options);
  if (sources.length === 0) throw new InputError('there is no model to solve');
  const models = await Promise.all(sources.map(modelEntry));
  const start = typeof options.start === 'string' ? await readStart(options.start) : options.start;
  const settings = await Promise.all(
    [options.settings ?? []].flat().map(async (entry) => (typeof entry === 'string' ? readSettings(entry) : entry)),
  );
  // The callbacks drop out by themselves.
  return JSON.stringify({ models, options: { ...options, start, settings, signal: undefined } }, keepInfinity);
}

/** JSON would make null of it. */
function keepInfinity(_key: string, value: unknown): unknown {
  return value === Infinity || value === -Infinity ? Math.sign(value) * Number.MAX_VALUE : value;
}

async function modelEntry(source: ModelSource): Promise<object> {
  const { bytes, name, format, columns, rows } = await loadModel(source);
  const content = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const worthPacking = content.length > COMPRESS_ABOVE && !compressionOf(content);
  const packed = worthPacking ? await promisify(gzip)(content, { level: 1 }) : content;
  return {
    name: typeof source === 'string' ? basename(source) : name,
    format,
    columns,
    rows,
    base64: packed.toString('base64'),
  };
}
