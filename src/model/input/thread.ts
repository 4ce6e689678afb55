import { on, once } from 'node:events';
import { parentPort, Worker } from 'node:worker_threads';
import { InputError } from '../../core/errors.js';
import { packagePath } from '../../core/package-path.js';
import { convert, type Converted, type ConvertRequest } from './convert.js';
import { joinGently } from './files.js';
import { TooLargeError } from './limits.js';

/** The thread's first message. Its second is the digest, which no solve should wait for. */
type Answer = { converted: Omit<Converted, 'sourceDigest'> } | { refusal: string; tooLarge: boolean };

/**
 * Converts on a thread of its own, whose end also gives back the memory that parsing took. The thread starts at once,
 * while the request's file may still be being read.
 */
export async function convertOnThread(pending: ConvertRequest | Promise<ConvertRequest>): Promise<Converted> {
  // Flags such as --input-type, inherited from the process, would stop the thread from starting.
  const thread = new Worker(packagePath('dist', 'input-thread.cjs'), { execArgv: [] });
  const messages = on(thread, 'message');
  thread.once('exit', () => void messages.return?.());
  const request = await Promise.resolve(pending).catch(async (error: unknown) => {
    await thread.terminate();
    throw error;
  });
  const bytes = request.bytes.buffer instanceof SharedArrayBuffer ? request.bytes : await joinGently([request.bytes]);
  thread.postMessage({ ...request, bytes });
  const receive = async <T>(): Promise<T> => {
    const next = (await messages.next()) as IteratorResult<[T]>;
    if (next.done) throw new Error(`the thread that read ${request.name} ended without an answer`);
    return next.value[0];
  };
  const answer = await receive<Answer>().catch((error: NodeJS.ErrnoException): Answer => {
    if (error.code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
    return { refusal: `${request.name} needs more memory: raise --max-old-space-size`, tooLarge: true };
  });
  let digest: Promise<string> | undefined;
  if ('converted' in answer) return { ...answer.converted, sourceDigest: () => (digest ??= receive<string>()) };
  throw answer.tooLarge ? new TooLargeError(answer.refusal) : new InputError(answer.refusal);
}

/** The thread's side. */
export async function answerRequest(): Promise<void> {
  const send = (message: Answer | string): void => parentPort?.postMessage(message);
  try {
    const [request] = (await once(parentPort!, 'message')) as [ConvertRequest];
    const { sourceDigest, ...converted } = await convert(request);
    send({ converted });
    send(await sourceDigest());
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // An error would lose its class on the way.
    send({ refusal: error.message, tooLarge: error instanceof TooLargeError });
  }
}
