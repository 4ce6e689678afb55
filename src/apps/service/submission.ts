import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import { compressionOf } from '../../model/input/decompress.js';
import { prepareModel, TooLargeError, type ModelBytes, type PreparedModel } from '../../model/input/index.js';
import { checkJobOptions } from '../../api/library/options.js';
import { InputError, messageOf } from '../../core/errors.js';
import { check, jobDocument, readSubmitQuery, type SubmittedOptions } from './schemas.js';

/** A `POST /jobs` as it arrived. It is stored like this, so that a restart reads it with the same code. */
export interface PostedJob {
  /** Empty when the body is a job document. */
  query: string;
  body: Buffer;
}

/** Content only: nothing in here is ever taken as a path. */
export interface Submission {
  models: (ModelBytes | PreparedModel)[];
  options: SubmittedOptions;
}

const LONGEST_NAME = 255;

export async function readSubmission({ query, body }: PostedJob, maxBytes: number): Promise<Submission> {
  if (body.length === 0) throw new InputError('the request has no body: send the model in it');
  return query === '' ? readDocument(body, maxBytes) : readModel(new URLSearchParams(query), body);
}

/** Refuses what can be refused without a solver. `size` is the models' total when decompressed. */
export async function prepareSubmission(
  { models, options }: Submission,
  maxBytes: number,
): Promise<{ prepared: Submission; size: number }> {
  checkJobOptions(options);
  const prepared: PreparedModel[] = [];
  let size = 0;
  for (const model of models) {
    try {
      const ready = await prepareModel(model, { maxBytes: Math.max(maxBytes - size, 0) });
      prepared.push(ready);
      size += Math.max(ready.bytes.length, model.bytes.length);
    } catch (error) {
      throw error instanceof TooLargeError && size > 0 ? tooLarge(maxBytes) : error;
    }
  }
  return { prepared: { models: prepared, options }, size };
}

export function nameOf({ models }: Submission): string {
  const name = models[0]?.name?.slice(0, LONGEST_NAME) || 'model';
  return models.length > 1 ? `${name} and ${models.length - 1} more` : name;
}

function readModel(query: URLSearchParams, bytes: Buffer): Submission {
  const { format, name, ...options } = readSubmitQuery(query);
  return { models: [{ bytes, format, name }], options };
}

async function readDocument(body: Buffer, maxBytes: number): Promise<Submission> {
  const bytes = compressionOf(body)?.kind === 'gzip' ? await inflate(body, maxBytes) : body;
  // Windows PowerShell redirects text into UTF-16.
  const text = new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8').decode(bytes);
  if (!/^\s*\{/.test(text)) {
    throw new InputError('a model needs its format in the query, as in ?format=lp; without one the body must be JSON');
  }
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw new InputError(`the body is not valid JSON: ${messageOf(error)}`);
  }
  const { models, options = {} } = check(jobDocument, json);
  return {
    models: models.map(({ text, base64 = '', ...rest }, index) => {
      if (/[^\w+/=\s-]/.test(base64)) throw new InputError(`models.${index}.base64: expected base64`);
      return { ...rest, bytes: text === undefined ? Buffer.from(base64, 'base64') : Buffer.from(text) };
    }),
    options,
  };
}

async function inflate(body: Buffer, maxBytes: number): Promise<Buffer> {
  // V8's longest string has just under 512 Mi characters.
  const maxOutputLength = Math.min(maxBytes, 500 * 2 ** 20);
  try {
    return await promisify(gunzip)(body, { maxOutputLength });
  } catch (error) {
    if (error instanceof RangeError) throw tooLarge(maxOutputLength);
    throw new InputError(`the body is damaged gzip data: ${messageOf(error)}`);
  }
}

function tooLarge(maxBytes: number): TooLargeError {
  return new TooLargeError(`the job is larger than this service's limit of ${maxBytes} bytes when decompressed`);
}
