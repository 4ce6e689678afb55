/**
 * The data folder. A job is one file, `jobs/ID.job`: a line of JSON, then the request's body while the job is open, or
 * its outcome as JSON once it has finished. One rename turns the first into the second, so a crash leaves one of the
 * two. A job that runs for long also has `ID.progress` and `ID.checkpoint`, which it can do without.
 */
import { createReadStream, existsSync } from 'node:fs';
import { mkdir, readdir, readFile, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { FastifyBaseLogger } from 'fastify';
import { z } from 'zod';
import { isFinished, type JobSummary } from '../../api/client/protocol.js';
import { InputError, messageOf } from '../../core/errors.js';
import { writeWhole } from '../../core/write-file.js';
import { lockFolder } from './folder-lock.js';
import * as schemas from './schemas.js';
import type { PostedJob } from './submission.js';

const VERSION = 1;
const NEWLINE = 0x0a;

const header = z.object({
  version: z.literal(VERSION),
  job: schemas.jobSummary,
  /** The length of all that follows this line. */
  bytes: z.int(),
  query: z.string().default(''),
  /** Of the models, decompressed. */
  size: z.int().default(0),
});
export type Header = z.infer<typeof header>;

const outcome = z.object({ result: schemas.result.nullable(), history: schemas.history });
export type Outcome = z.infer<typeof outcome>;

const savedProgress = z.object({
  version: z.literal(VERSION),
  started: z.string().nullable(),
  seconds: z.number(),
  incumbent: schemas.incumbent.nullable(),
  history: schemas.history,
});
export type SavedProgress = Omit<z.infer<typeof savedProgress>, 'version'>;

export class JobStore {
  private constructor(
    private readonly folder: string,
    readonly close: () => Promise<void>,
    private readonly log: FastifyBaseLogger,
  ) {}

  static async open(data: string, log: FastifyBaseLogger): Promise<JobStore> {
    const folder = join(data, 'jobs');
    try {
      await mkdir(folder, { recursive: true, mode: 0o700 });
      return new JobStore(folder, await lockFolder(data), log);
    } catch (error) {
      throw error instanceof InputError ? error : new InputError(`cannot use the folder ${data}: ${messageOf(error)}`);
    }
  }

  /** Every job's header, oldest first. Clears away what a crash left half written. */
  async load(): Promise<Header[]> {
    const names = (await readdir(this.folder)).filter((name) => /^[0-9a-f]{24}\./.test(name));
    const headers = new Map<string, Header>();
    for (const name of names.filter((name) => name.slice(24) === '.job')) {
      const found = await this.readHeader(name.slice(0, 24));
      if (found) headers.set(found.job.id, found);
    }
    for (const name of names) {
      const job = headers.get(name.slice(0, 24))?.job;
      const needed = job && !isFinished(job) ? /^\.(job|damaged|progress|checkpoint)$/ : /^\.(job|damaged)$/;
      if (!needed.test(name.slice(24))) await rm(join(this.folder, name), { force: true });
    }
    return [...headers.values()].sort((a, b) => Date.parse(a.job.submitted) - Date.parse(b.job.submitted));
  }

  /** When this resolves, the job survives a power cut. */
  async accept(job: JobSummary, { query, body }: PostedJob, size: number): Promise<void> {
    await this.writeJob({ job, query, size }, body);
  }

  async finish(job: JobSummary, outcome: Outcome): Promise<void> {
    await this.writeJob({ job }, Buffer.from(JSON.stringify(outcome)));
    await Promise.all([rm(this.path(job.id, 'progress'), { force: true }), this.dropCheckpoint(job.id)]);
  }

  async readRequest(id: string): Promise<PostedJob> {
    const [{ query }, body] = await this.readJob(id);
    return { query, body };
  }

  async readOutcome(id: string): Promise<Outcome> {
    const [, payload] = await this.readJob(id);
    const stored: unknown = JSON.parse(payload.toString());
    // The check's own copy would lack any field that the schema does not name.
    outcome.parse(stored);
    return stored as Outcome;
  }

  async remove(id: string): Promise<void> {
    await rm(this.path(id, 'job'), { force: true });
  }

  async saveProgress(id: string, progress: SavedProgress): Promise<void> {
    await writeWhole(this.path(id, 'progress'), JSON.stringify({ version: VERSION, ...progress }), { durable: true });
  }

  async readProgress(id: string): Promise<SavedProgress | undefined> {
    const path = this.path(id, 'progress');
    if (!existsSync(path)) return undefined;
    try {
      return savedProgress.parse(JSON.parse(await readFile(path, 'utf8')));
    } catch (error) {
      this.log.warn({ job: id, reason: messageOf(error) }, 'ignoring a damaged progress file');
      return undefined;
    }
  }

  checkpointPath(id: string): string {
    return this.path(id, 'checkpoint');
  }

  async dropCheckpoint(id: string): Promise<void> {
    await rm(this.checkpointPath(id), { force: true });
  }

  private path(id: string, kind: 'job' | 'progress' | 'checkpoint' | 'damaged'): string {
    return join(this.folder, `${id}.${kind}`);
  }

  private async readHeader(id: string): Promise<Header | undefined> {
    const path = this.path(id, 'job');
    const line = await readFirstLine(path);
    const version = /^\{"version":(\d+)/.exec(line)?.[1];
    if (Number(version) > VERSION) {
      throw new InputError(
        `${path} is stored in version ${version}, and this dscip reads version ${VERSION}: upgrade it`,
      );
    }
    try {
      const found = header.parse(JSON.parse(line));
      if (found.job.id !== id) throw new Error(`it holds job ${found.job.id}`);
      return found;
    } catch (error) {
      await rename(path, this.path(id, 'damaged'));
      this.log.error({ file: this.path(id, 'damaged'), reason: messageOf(error) }, 'set a damaged job file aside');
      return undefined;
    }
  }

  private async readJob(id: string): Promise<[Header, Buffer]> {
    const file = await readFile(this.path(id, 'job'));
    const end = file.indexOf(NEWLINE);
    const found = header.parse(JSON.parse(file.toString('utf8', 0, end)));
    // A model that was cut short might still be read, as another model.
    if (file.length - end - 1 !== found.bytes) throw new Error(`the stored file of job ${id} is damaged`);
    return [found, file.subarray(end + 1)];
  }

  private async writeJob(fields: Pick<Header, 'job'> & Partial<Header>, payload: Buffer): Promise<void> {
    const line = JSON.stringify({ version: VERSION, ...fields, bytes: payload.length });
    await writeWhole(this.path(fields.job.id, 'job'), [Buffer.from(`${line}\n`), payload], { durable: true });
  }
}

async function readFirstLine(path: string): Promise<string> {
  const chunks: Buffer[] = [];
  for await (const chunk of createReadStream(path, { highWaterMark: 4096 }) as AsyncIterable<Buffer>) {
    const end = chunk.indexOf(NEWLINE);
    chunks.push(end < 0 ? chunk : chunk.subarray(0, end));
    if (end >= 0) break;
  }
  return Buffer.concat(chunks).toString();
}
