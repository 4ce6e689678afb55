import { type ChildProcess, fork } from 'node:child_process';
import { packagePath } from '../../core/package-path.js';
import { type Answer, CbcMissingError, type Problem, type SearchStanding } from './addon.js';
import type { FromCbc, ToCbc } from './messages.js';

const KEPT_ERROR_CHARACTERS = 500;

export interface SearchListener {
  candidate(values: Float64Array): void;
  standing(standing: SearchStanding): void;
}

/** CBC in a child process, since two searches cannot share one. It serves one search after another until it is ended. */
export class CbcProcess {
  private readonly child: ChildProcess;
  private readonly gone: Promise<string>;

  constructor() {
    this.child = fork(packagePath('dist', 'cbc-process.js'), {
      execArgv: [],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
      // Out of the terminal's process group, where Ctrl-C could kill it while it starts.
      detached: true,
    });
    let lastWords = '';
    this.child.stderr?.on('data', (text) => (lastWords = `${lastWords}${text}`.slice(-KEPT_ERROR_CHARACTERS)));
    this.gone = new Promise<string>((resolve) => {
      this.child.on('error', (error) => resolve(error.message));
      this.child.on('close', (code, signal) => resolve(`${signal ?? `exit code ${code}`} ${lastWords}`.trim()));
    });
  }

  /** Resolves with null when `end` cuts the search short. */
  async search(problem: Problem, options: string[], cutoff: number, listener?: SearchListener): Promise<Answer | null> {
    const answered = new Promise<Answer>((resolve, reject) => {
      this.child.on('message', (message: FromCbc) => {
        if (message.type === 'error') return reject(new (message.missing ? CbcMissingError : Error)(message.message));
        if (message.type === 'candidate') return listener?.candidate(message.values);
        listener?.standing(message.standing);
        if (message.type === 'answer') resolve(message.answer);
      });
    });
    this.send({ type: 'search', problem, options, cutoff });
    try {
      const first = await Promise.race([answered, this.gone]);
      if (typeof first !== 'string') return first;
      if (this.child.killed) return null;
      throw new Error(`CBC died: ${first}`);
    } finally {
      this.child.removeAllListeners('message');
    }
  }

  setCutoff(cutoff: number): void {
    this.send({ type: 'cutoff', cutoff });
  }

  async end(): Promise<void> {
    this.child.kill('SIGKILL');
    await this.gone;
  }

  private send(message: ToCbc): void {
    // A message fails only when the process is gone, which `gone` reports with the better reason.
    if (this.child.connected) this.child.send(message, () => {});
  }
}
