import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import { MODEL_FORMATS, type ModelFormat, type Parameters } from '../messages/work.js';
import type { Result } from '../library/types.js';
import { InputError, messageOf } from '../support/errors.js';
import type { Model } from '../model/index.js';
import { PROBLEM } from '../model/problem.js';
import { exportMps } from '../model/write-mps.js';
import { solverTextNames, toSolverText } from './solver-text.js';
import type { PreparedModel } from './types.js';

export type { PreparedModel };

/** A model as plain data, in any encoding and possibly compressed. */
export interface ModelBytes {
  bytes: Uint8Array;
  format?: ModelFormat;
  name?: string;
  /** The names of the variables by position, for a `.nl` file. */
  columns?: string[];
}

export type ModelSource = string | { text: string; format?: ModelFormat; name?: string } | ModelBytes | Model;

export class TooLargeError extends InputError {}

async function read(path: string): Promise<Buffer> {
  try {
    return await readFile(path);
  } catch (error) {
    throw new InputError(`cannot read ${path}: ${messageOf(error)}`);
  }
}

export async function readStandardInput(): Promise<ModelBytes> {
  return { bytes: await buffer(process.stdin), name: 'standard input' };
}

/** Any source as plain data that another host can prepare. */
export async function loadModel(source: ModelSource): Promise<ModelBytes> {
  if (typeof source === 'string') return { bytes: await read(source), name: basename(source) };
  if (PROBLEM in source) return { bytes: exportMps(source[PROBLEM]), format: 'mps' };
  return 'text' in source ? { bytes: Buffer.from(source.text), format: source.format, name: source.name } : source;
}

export async function prepareModel(source: ModelSource, limits: { maxBytes?: number } = {}): Promise<PreparedModel> {
  if (typeof source === 'object' && PROBLEM in source) {
    const { bytes, standIns } = toSolverText(source[PROBLEM]);
    return { name: 'model', format: 'mps', bytes, warnings: [], ...solverTextNames(standIns) };
  }
  const { bytes: raw, name = 'model', format: given } = await loadModel(source);
  const bytes = raw[0] === 0x1f && raw[1] === 0x8b ? gunzipSync(raw) : raw;
  if (bytes.length > (limits.maxBytes ?? Infinity)) throw new TooLargeError(`${name} is too large`);
  const format = given ?? MODEL_FORMATS.find((known) => name.toLowerCase().replace(/\.gz$/, '').endsWith(`.${known}`));
  if (format === undefined) throw new InputError(`cannot tell the format of ${name}`);
  return { name, format, bytes, warnings: [], userName: (known) => known, solverName: (known) => known };
}

async function readPairs(path: string, pattern: RegExp): Promise<[string, string][]> {
  const lines = (await read(path)).toString().split('\n');
  return lines.map((line) => pattern.exec(line)).flatMap((match) => (match ? [[match[1]!, match[2]!]] : []));
}

export async function readStart(path: string): Promise<Record<string, number>> {
  const pairs = await readPairs(path, /^(\S+)\s+([-+.\d]\S*)/);
  return Object.fromEntries(pairs.map(([name, value]) => [name, Number(value)]));
}

export async function readSettings(path: string): Promise<Parameters> {
  return Object.fromEntries(await readPairs(path, /^\s*([^#\s=]+)\s*=\s*"?([^"#\s]*)/));
}

export function formatSolution(result: Pick<Result, 'status' | 'objective' | 'values'>): string {
  const values = Object.entries(result.values ?? {}).map(([name, value]) => `${name} ${value}\n`);
  return `solution status: ${result.status}\nobjective value: ${result.objective}\n${values.join('')}`;
}
