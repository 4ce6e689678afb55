import { parentPort, Worker, workerData } from 'node:worker_threads';
import { InputError } from '../support/errors.js';
import { packagePath } from '../support/package-path.js';
import { convert, type Converted, type ConvertRequest } from './convert.js';
import { joinGently } from './files.js';
import { TooLargeError } from './limits.js';

/** An error loses its class on the way between threads. */
type Answer = { converted: Omit<Converted, 'sourceDigest'>; digest: string } | { refusal: string; tooLarge: boolean };

/** Converts on a thread of its own, whose end also gives back the memory that parsing took. */
export async function convertOnThread(request: ConvertRequest): Promise<Converted> {
  const bytes = request.bytes.buffer instanceof SharedArrayBuffer ? request.bytes : await joinGently([request.bytes]);
  const answer = await new Promise<Answer>((resolve, reject) => {
    // Flags such as --input-type, inherited from the process, would stop the thread from starting.
    const thread = new Worker(packagePath('dist', 'input-thread.js'), {
      workerData: { ...request, bytes },
      execArgv: [],
    });
    thread.once('message', resolve);
    thread.once('error', (error: NodeJS.ErrnoException) => {
      if (error.code !== 'ERR_WORKER_OUT_OF_MEMORY') reject(error);
      else resolve({ refusal: `${request.name} needs more memory: raise --max-old-space-size`, tooLarge: true });
    });
    thread.once('exit', () => reject(new Error(`the thread that read ${request.name} ended without an answer`)));
  });
  if ('converted' in answer) return { ...answer.converted, sourceDigest: () => Promise.resolve(answer.digest) };
  throw answer.tooLarge ? new TooLargeError(answer.refusal) : new InputError(answer.refusal);
}

/** The thread's side. */
export async function answerRequest(): Promise<void> {
  let answer: Answer;
  try {
    const { sourceDigest, ...converted } = await convert(workerData as ConvertRequest);
    answer = { converted, digest: await sourceDigest() };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    answer = { refusal: error.message, tooLarge: error instanceof TooLargeError };
  }
  parentPort?.postMessage(answer);
}
