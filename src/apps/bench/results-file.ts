import { readFile } from 'node:fs/promises';
import { availableParallelism, cpus } from 'node:os';
import { z } from 'zod';
import { InputError, messageOf } from '../../core/errors.js';

/** What an earlier run of a benchmark left at `path`, or null if there is no such file. */
export async function readResults<Results>(path: string, schema: z.ZodType<Results>): Promise<Results | null> {
  try {
    return schema.parse(JSON.parse(await readFile(path, 'utf8')));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return null;
    const issue = error instanceof z.ZodError ? error.issues[0] : undefined;
    const cause = issue ? `${issue.path.join('.')}: ${issue.message}` : messageOf(error);
    throw new InputError(`cannot resume from ${path} (${cause}): move it away, or choose another output`);
  }
}

export function describeMachine(): string {
  return `${availableParallelism()} cores of ${cpus()[0]?.model ?? 'an unknown processor'}, Node ${process.version}`;
}
