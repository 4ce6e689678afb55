import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { loadModel, readSettings, readStart, type ModelSource } from '../input/index.js';
import type { SolveOptions } from '../library/types.js';
import { InputError } from '../support/errors.js';

const LOCAL_OPTIONS = {
  checkpoint: 'the service keeps checkpoints itself',
  checkpointEvery: 'the service keeps checkpoints itself',
  resume: 'the service keeps checkpoints itself',
  onTrace: 'the service sends no trace',
  threads: 'the service has its own workers, and maxWorkers limits how many a job takes',
  isolation: 'the service has its own workers',
  listen: 'agents join the service',
} as const;

/** The options of a pool's `solve`, without those that need the solver's own host. */
export type RemoteSolveOptions = Omit<SolveOptions, keyof typeof LOCAL_OPTIONS>;

const COMPRESS_ABOVE = 64 * 1024;

/** The JSON body of `POST /jobs`. Local files are read here, because the service takes no paths. */
export async function jobDocument(sources: ModelSource[], options: object): Promise<string> {
  const given = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
  for (const [name, reason] of Object.entries(LOCAL_OPTIONS)) {
    if (name in given) throw new InputError(`the option ${name} works only in a local solve: ${reason}`);
  }
  const { start, settings, ...plain } = given as RemoteSolveOptions;
  return JSON.stringify({
    models: await Promise.all(sources.map(modelEntry)),
    options: {
      ...plain,
      start: typeof start === 'string' ? await readStart(start) : start,
      settings:
        settings &&
        (await Promise.all(
          [settings].flat().map(async (item) => (typeof item === 'string' ? readSettings(item) : item)),
        )),
    },
  });
}

async function modelEntry(source: ModelSource): Promise<object> {
  const { bytes, name, format, columns } = await loadModel(source);
  const isGzip = bytes[0] === 0x1f && bytes[1] === 0x8b;
  const packed = bytes.length > COMPRESS_ABOVE && !isGzip ? await promisify(gzip)(bytes, { level: 1 }) : bytes;
  return { name, format, columns, base64: Buffer.from(packed).toString('base64') };
}
