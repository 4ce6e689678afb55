import { setTimeout as delay } from 'node:timers/promises';
import { type Launch, Launcher } from './launcher.js';

/** srun does not say which of its agents will never come. */
const STRAGGLER_WAIT_MS = 30_000;

/** Resolves once that many agents are connected. */
type WaitForAgents = (count: number, signal: AbortSignal) => Promise<unknown>;

/** The agents that this process started on other hosts. */
export class Fleet {
  /** Resolves when no launcher is left, unless `stop` ended them. */
  readonly lost: Promise<void>;
  private readonly launchers: Launcher[];
  private stopping = false;

  constructor(
    launches: Launch[],
    token: string,
    private readonly warn: (line: string) => void,
  ) {
    const report = (line: string): void => void (this.stopping || warn(line));
    this.launchers = launches.map((launch) => new Launcher(launch, token, report));
    const endings = this.launchers.map(async ({ launch, ended }) => report(`${launch.label} ended: ${await ended}`));
    this.lost = new Promise((resolve) => void Promise.all(endings).then(() => this.stopping || resolve()));
  }

  /** How many agents are connected or may still come. */
  get size(): number {
    return this.launchers.reduce((sum, { running, launch }) => sum + (running ? launch.agents : 0), 0);
  }

  /** Waits for the agents that may still come, but not for ever. */
  async assemble(waitForAgents: WaitForAgents, signal: AbortSignal): Promise<void> {
    const done = new AbortController();
    const waiting = AbortSignal.any([signal, done.signal]);
    const late = delay(STRAGGLER_WAIT_MS, 'late', { signal: waiting }).catch(() => 'aborted');
    try {
      while (this.size > 0) {
        const fewer = this.launchers.filter(({ running }) => running).map(({ ended }) => ended.then(() => 'fewer'));
        const all = waitForAgents(this.size, waiting).then(
          () => 'all',
          () => 'aborted',
        );
        const outcome = await Promise.race([all, late, ...fewer]);
        if (outcome === 'late') this.warn('some agents have not come yet: starting without them');
        if (outcome !== 'fewer') return;
      }
    } finally {
      done.abort();
    }
  }

  async stop(): Promise<void> {
    this.stopping = true;
    await Promise.all(this.launchers.map((launcher) => launcher.stop()));
  }
}
