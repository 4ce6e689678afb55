import { now } from '../../core/clock.js';

/** Lets the tasks of one worker take turns. One runs at a time, and the others wait with all their state. */
export class Turns {
  private readonly paused = new Map<number, (goOn: boolean) => void>();
  private endTurn: () => void = () => undefined;
  private failTurn: (error: unknown) => void = () => undefined;

  /** Runs a task until it has ended or paused. */
  begin(task: () => Promise<void>): Promise<void> {
    const turn = this.nextTurn();
    // A task ends only in its own turn, which is the latest by then.
    task().then(
      () => this.endTurn(),
      (error: unknown) => this.failTurn(error),
    );
    return turn;
  }

  /** The same for a paused task. With `goOn` false, it only cleans up. A task that is not paused has ended meanwhile. */
  async resume(task: number, goOn = true): Promise<void> {
    const wake = this.paused.get(task);
    if (wake === undefined) return;
    this.paused.delete(task);
    const turn = this.nextTurn();
    wake(goOn);
    await turn;
  }

  async abandonAll(): Promise<void> {
    for (const task of [...this.paused.keys()]) await this.resume(task, false).catch(() => undefined);
  }

  /** For the running task. Resolves, at its next turn, with whether to go on and the milliseconds that it waited. */
  async pause(task: number): Promise<{ goOn: boolean; waited: number }> {
    const pausedAt = now();
    const goOn = await new Promise<boolean>((resolve) => {
      this.paused.set(task, resolve);
      this.endTurn();
    });
    return { goOn, waited: now() - pausedAt };
  }

  private nextTurn(): Promise<void> {
    return new Promise((resolve, reject) => {
      this.endTurn = resolve;
      this.failTurn = reject;
    });
  }
}
