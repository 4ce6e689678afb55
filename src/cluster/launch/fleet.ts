import { setTimeout as delay } from 'node:timers/promises';
import { type Launch, Launcher } from './launcher.js';

/** srun does not say which of its agents will never come. */
const STRAGGLER_WAIT_MS = 30_000;

interface Destination {
  /** Resolves once that many agents are connected, and rejects when the signal aborts. */
  waitForAgents(count: number, signal: AbortSignal): Promise<void>;
}

/** The agents that this process started on other hosts. */
export class Fleet {
  private readonly launchers: Launcher[];

  constructor(
    launches: Launch[],
    token: string,
    private readonly warn: (line: string) => void,
  ) {
    this.launchers = launches.map((launch) => new Launcher(launch, token, warn));
    for (const { launch, ended } of this.launchers) void ended.then((how) => warn(`${launch.label} ended: ${how}`));
  }

  /** How many agents are connected or may still come. */
  get size(): number {
    return this.launchers.reduce((sum, { running, launch }) => sum + (running ? launch.agents : 0), 0);
  }

  /** Waits for `wanted` agents, and throws if they cannot come. Without a number, it waits a while for all that can. */
  async assemble(pool: Destination, wanted: number | undefined, signal: AbortSignal): Promise<void> {
    const done = new AbortController();
    const waiting = AbortSignal.any([signal, done.signal]);
    const aborted = (): string => 'aborted';
    const late = wanted === undefined ? [delay(STRAGGLER_WAIT_MS, 'late', { signal: waiting }).catch(aborted)] : [];
    try {
      for (let outcome = 'fewer'; outcome === 'fewer';) {
        if (this.size < (wanted ?? 0)) throw new Error(`${wanted} agents are wanted, and only ${this.size} can come`);
        const fewer = this.launchers.filter(({ running }) => running).map(({ ended }) => ended.then(() => 'fewer'));
        const enough = pool.waitForAgents(wanted ?? this.size, waiting).then(() => 'enough', aborted);
        outcome = await Promise.race([enough, ...late, ...fewer]);
        if (outcome === 'late') this.warn('some agents have not come yet: starting without them');
      }
    } finally {
      done.abort();
    }
  }

  async stop(): Promise<void> {
    await Promise.all(this.launchers.map((launcher) => launcher.stop()));
  }
}
