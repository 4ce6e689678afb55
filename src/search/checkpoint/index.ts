import { open, readFile, realpath, stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import type { SearchState } from '../coordinator/search-state.js';
import { InputError, messageOf } from '../../core/errors.js';
import { rehearseReplacing, replaceDurably } from './durable-file.js';
import { MAGIC, seal, unseal } from './envelope.js';
import { type IdentifiableModel, identify, type ModelIdentity, sameModels } from './model-identity.js';

export interface Checkpoints {
  /** The state in the `resume` file. */
  resumed: SearchState | null;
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
  if (checkpoint === undefined) return { resumed, save: () => Promise.resolve() };

  const target = await claim(checkpoint);
  let previous: Promise<unknown> = Promise.resolve();
  return {
    resumed,
    save(state) {
      const saved = Promise.all([seal({ models: identities, state }), previous])
        .then(([parts]) => replaceDurably(target, parts))
        .catch((error: unknown) => {
          throw new Error(`cannot write the checkpoint ${checkpoint}: ${causeOf(error)}`, { cause: error });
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
    throw new InputError(`cannot write the checkpoint ${path}: ${causeOf(error)}`);
  }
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

/** A system error's own message would name the temporary file. */
function causeOf(error: unknown): string {
  return getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1] ?? messageOf(error);
}
