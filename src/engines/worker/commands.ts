import { receiveMessageOnPort, type MessagePort } from 'node:worker_threads';
import type { Command, CommandOf } from '../../core/messages/commands.js';

/** Whether it asks for something that only a search of SCIP has: its tree or its LP solution. */
export function isForScip({ type }: Command): boolean {
  return type === 'share' || type === 'give' || type === 'survey' || type === 'relax';
}

/** The commands that a worker has yet to carry out. They can be read while the thread is inside SCIP. */
export class CommandQueue {
  private waiting: Command[] = [];
  /** These are wanted in the middle of a task, whatever waits before them. */
  private fromReferee: CommandOf<'lazy' | 'ruling'>[] = [];

  constructor(
    private readonly port: MessagePort,
    onArrival: () => void,
  ) {
    port.on('message', (command: Command) => {
      this.add(command);
      onArrival();
    });
  }

  peek(): Command | undefined {
    for (let next = receiveMessageOnPort(this.port); next !== undefined; next = receiveMessageOnPort(this.port)) {
      this.add(next.message as Command);
    }
    return this.waiting[0];
  }

  take(): Command | undefined {
    this.peek();
    return this.waiting.shift();
  }

  /** Takes commands from the front for as long as `handle` accepts them. Returns the first that it refused. */
  takeWhile(handle: (command: Command) => boolean): Command | undefined {
    while (this.peek() !== undefined && handle(this.waiting[0]!)) this.waiting.shift();
    return this.waiting[0];
  }

  takeFromReferee(job: number): CommandOf<'lazy' | 'ruling'>[] {
    this.peek();
    const taken = this.fromReferee.filter((command) => command.job === job);
    if (taken.length > 0) this.dropFromReferee(job);
    return taken;
  }

  private dropFromReferee(job: number): void {
    this.fromReferee = this.fromReferee.filter((command) => command.job !== job);
  }

  some(test: (command: Command) => boolean): boolean {
    this.peek();
    return this.waiting.some(test);
  }

  /** Calls `listener` whenever a command comes while the event loop runs, until the function that it returns is called. */
  listen(listener: () => void): () => void {
    this.port.on('message', listener);
    return () => this.port.off('message', listener);
  }

  private add(command: Command): void {
    if (command.type === 'lazy' || command.type === 'ruling') return void this.fromReferee.push(command);
    if (command.type === 'close' || command.type === 'open') this.dropFromReferee(command.job);
    // Whatever else the job still wanted done is moot.
    if (command.type === 'close') this.waiting = this.waiting.filter(({ job }) => job !== command.job);
    this.waiting.push(command);
  }
}
