import { existsSync } from 'node:fs';
import { open, readFile, realpath, stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { SearchState } from '../coordinator/search-state.js';
import { DscipError, InputError } from '../../core/errors.js';
import { causeOf, rehearseReplacing, sameFile, writeWhole } from '../../core/write-file.js';
import { MAGIC, seal, unseal } from './envelope.js';
import { type IdentifiableModel, identify, type ModelIdentity, sameModels } from './model-identity.js';

export interface Checkpoints {
  /** The state in the `resume` file. */
  resumed: SearchState | null;
  warnings: string[];
  /** Resolves once the state is on disk. Saves happen in the order of the calls. Without a `checkpoint` it does nothing. */
  save(state: SearchState): Promise<void>;
}

/** Rejects with an InputError when `resume` cannot be continued from or `checkpoint` cannot be written. */
export async function openCheckpoints(
  models: IdentifiableModel[],
  { checkpoint, resume }: { checkpoint?: string; resume?: string },
): Promise<Checkpoints> {
  const identities = checkpoint === undefined && resume === undefined ? [] : await Promise.all(models.map(identify));
  const resumed = resume === undefined ? null : await load(resume, identities);
  if (checkpoint === undefined) return { resumed, warnings: [], save: () => Promise.resolve() };

  const target = await claim(checkpoint);
  const continued = resume !== undefined && (await sameFile(resume, target));
  const warnings = continued ? [] : await keepAside(checkpoint, identities, resume);
  let previous: Promise<unknown> = Promise.resolve();
  return {
    resumed,
    warnings,
    save(state) {
      const saved = Promise.all([seal({ models: identities, state }), previous])
        .then(([parts]) => writeWhole(target, parts, { durable: true }))
        .catch((error: unknown) => {
          throw new DscipError('ERR_DSCIP_WRITE', cannotWrite(checkpoint, error), { cause: error });
        });
      previous = Promise.allSettled([previous, saved]).then(() => undefined);
      return saved;
    },
  };
}

async function load(path: string, models: ModelIdentity[]): Promise<SearchState> {
  let file: Buffer;
  try {
    if (!(await startsLikeCheckpoint(path))) throw new Error('it is not a dscip checkpoint');
    file = await readFile(path);
  } catch (error) {
    throw new InputError(`cannot resume from ${path}: ${causeOf(error)}`);
  }
  const stored = await unseal(file, path);
  if (!sameModels(stored.models, models)) {
    const names = stored.models.map((model) => JSON.stringify(model.name)).join(', ');
    throw new InputError(
      `the checkpoint ${path} belongs to a different model: it was made for ${names} as it was then`,
    );
  }
  return stored.state;
}

/** The file to replace: behind any symbolic link, and the same after a change of the working directory. */
async function claim(path: string): Promise<string> {
  try {
    if (path === '' || path.endsWith('/')) throw new Error('it is not the name of a file');
    const existing = await realpath(path).catch(() => null);
    if (existing !== null && !(await startsLikeCheckpoint(existing))) {
      throw new Error('it would replace a file that is not a dscip checkpoint');
    }
    const target = existing ?? resolve(path);
    await rehearseReplacing(target);
    return target;
  } catch (error) {
    throw new InputError(cannotWrite(path, error));
  }
}

/** Copies a checkpoint that this run is about to replace without continuing it. Returns the warnings. */
async function keepAside(path: string, models: ModelIdentity[], resume: string | undefined): Promise<string[]> {
  try {
    if (!existsSync(path)) return [];
    const file = await readFile(path);
    if (file.length === 0) return [];
    const ours = await isFor(file, models);
    let aside = `${path}.previous`;
    for (let number = 2; !(await mayReplace(aside, resume)); number++) aside = `${path}.previous.${number}`;
    // The user was told that the other model's work is there, and a mere repeat of this run must not end that.
    if (ours && existsSync(aside) && !(await isFor(await readFile(aside), models))) return [];
    await writeWhole(aside, file, { durable: true, mode: (await stat(path)).mode & 0o777 });
    const what = ours
      ? 'is from an earlier run, which this one does not resume'
      : 'belongs to another model, or cannot be read';
    return [`the checkpoint in ${path} ${what}, so it is kept as ${aside}`];
  } catch (error) {
    throw new InputError(`cannot keep the old checkpoint ${path}: ${causeOf(error)}`);
  }
}

async function isFor(file: Buffer, models: ModelIdentity[]): Promise<boolean> {
  const stored = await unseal(file, '').catch(() => null);
  return stored !== null && sameModels(stored.models, models);
}

async function mayReplace(path: string, resume: string | undefined): Promise<boolean> {
  if (!existsSync(path)) return true;
  if (resume !== undefined && (await sameFile(path, resume))) return false;
  return startsLikeCheckpoint(path).catch(() => false);
}

async function startsLikeCheckpoint(path: string): Promise<boolean> {
  if (!(await stat(path)).isFile()) throw new Error('it is not a regular file');
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(MAGIC.length), 0, MAGIC.length, 0);
    return buffer.subarray(0, bytesRead).equals(MAGIC.subarray(0, bytesRead));
  } finally {
    await file.close();
  }
}

function cannotWrite(path: string, error: unknown): string {
  return `cannot write the checkpoint ${path}: ${causeOf(error)}`;
}
