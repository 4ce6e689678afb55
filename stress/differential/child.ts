/** Whatever runs a solver lives in a child process, so that a crash or a hang costs one run. */
import { type ChildProcess, fork } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export type Reply<Answer> = { answer: Answer } | { ended: 'crash' | 'slow'; text: string };

/** Asks one question at a time of a long-lived process, which is started when needed. */
export class Child<Question extends object, Answer> {
  private process: ChildProcess | null = null;

  constructor(
    private readonly script: string,
    private readonly args: string[] = [],
  ) {}

  ask(question: Question, seconds: number): Promise<Reply<Answer>> {
    const child = (this.process ??= this.start());
    return new Promise((resolve) => {
      let lastWords = '';
      const listen = (text: Buffer): void => void (lastWords = (lastWords + text.toString()).slice(-300));
      const settle = (reply: Reply<Answer>): void => {
        clearTimeout(timer);
        child.off('message', answered).off('exit', exited).stderr!.off('data', listen);
        if ('ended' in reply) this.stop();
        resolve(reply);
      };
      const answered = (answer: unknown): void => settle({ answer: answer as Answer });
      const exited = (code: number | null, signal: string | null): void =>
        settle({ ended: 'crash', text: `${signal ?? `exit code ${code}`} ${lastWords.replace(/\s+/g, ' ')}`.trim() });
      const timer = setTimeout(() => settle({ ended: 'slow', text: `it hung for ${seconds} s` }), 1000 * seconds);
      child.on('message', answered).on('exit', exited).stderr!.on('data', listen);
      // Sending fails only when the process has ended, which `exited` reports.
      child.send(question, () => undefined);
    });
  }

  stop(): void {
    this.process?.kill('SIGKILL');
    this.process = null;
  }

  private start(): ChildProcess {
    const path = fileURLToPath(new URL(this.script, import.meta.url));
    const child = fork(path, this.args, { serialization: 'advanced', stdio: ['ignore', 'ignore', 'pipe', 'ipc'] });
    child.stderr!.resume();
    return child;
  }
}

/** The child's side. It ends with its parent, even in the middle of a solve. */
export function serve<Question, Answer>(answer: (question: Question) => Promise<Answer>): void {
  process.on('message', (question) => void answer(question as Question).then((reply) => process.send!(reply)));
  process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
}
