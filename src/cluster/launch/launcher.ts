import { type ChildProcessByStdio, spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';
import { setTimeout as delay } from 'node:timers/promises';

/** A program that starts agents elsewhere, hands them its standard input, and lives as long as they do. */
export interface Launch {
  /** For messages. */
  label: string;
  agents: number;
  program: string;
  args: string[];
  /** Variables of ours that it must not inherit. */
  unset?: string[];
}

const PATIENCE_MS = 2000;

/** A running `Launch`. */
export class Launcher {
  /** How it ended, after the last of its messages. */
  readonly ended: Promise<string>;
  running = true;
  private readonly child: ChildProcessByStdio<Writable, null, Readable>;

  constructor(
    readonly launch: Launch,
    token: string,
    log: (line: string) => void,
  ) {
    const hidden = new Set(['DSCIP_TOKEN', ...(launch.unset ?? [])]);
    const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !hidden.has(name)));
    // In a session of its own Ctrl-C does not reach it, so the agents can still report their work for the checkpoint.
    this.child = spawn(launch.program, launch.args, { env, detached: true, stdio: ['pipe', 'ignore', 'pipe'] });
    this.ended = new Promise<string>((resolve) => {
      this.child.on('error', (error: NodeJS.ErrnoException) =>
        resolve(error.code === 'ENOENT' ? `${launch.program} is not installed` : error.message),
      );
      this.child.on('close', (code, signal) => resolve(signal ?? `exit code ${code}`));
    }).finally(() => (this.running = false));
    // A connection master that ssh leaves behind keeps the pipe open.
    this.child.on('exit', () => setTimeout(() => this.child.stderr.destroy(), 200).unref());

    createInterface(this.child.stderr).on('line', (line) => log(`${launch.label}: ${line}`));
    // A write fails only when the program is gone, which `ended` reports.
    this.child.stdin.on('error', () => {}).write(`${token}\n`);
  }

  /** Asks politely first. An agent that is frozen or out of reach does not answer, and must not hold up the exit. */
  async stop(): Promise<void> {
    this.child.stdin.end();
    for (const signal of ['SIGTERM', 'SIGKILL'] as const) {
      await Promise.race([this.ended, delay(PATIENCE_MS, undefined, { ref: false })]);
      if (this.running) this.child.kill(signal);
    }
    await this.ended;
  }
}
