import { now } from '../../core/clock.js';
import { loadHighsAddon, type HighsOptions, type Problem } from '../highs/addon.js';
import type { Ending } from '../worker/outside-search.js';
import type { Session } from '../worker/session.js';

/** The number under which improvement waits among a worker's paused tasks. */
export const IMPROVEMENT = -1;

export interface Round {
  problem: Problem;
  options: HighsOptions;
  offer(values: Float64Array): void;
  /** Asked with HiGHS's bound, whenever there is news. */
  isMoot(bound: number): boolean;
}

export interface RoundEnd {
  /** `moot` if it was given up, and `abandoned` if the job has ended. */
  status: Ending['status'] | 'moot' | 'abandoned';
  /** Without its pauses. */
  milliseconds: number;
}

/** One small search of HiGHS. When a command waits, the search pauses until the worker is told to improve again. */
export async function playRound(session: Session, round: Round): Promise<RoundEnd> {
  const { commands } = session.thread;
  const news = { values: null as Float64Array | null, bound: -Infinity, status: null as Ending['status'] | null };
  let wake = (): void => undefined;
  const tell = (told: Partial<typeof news>): void => {
    Object.assign(news, told);
    wake();
  };
  let startedAt = now();
  const end = (status: RoundEnd['status']): RoundEnd => ({ status, milliseconds: now() - startedAt });
  const search = new (loadHighsAddon().Search)(round.problem, round.options, {
    solution: (values) => tell({ values }),
    standing: ({ bound }) => tell({ bound }),
    ended: ({ status }) => tell({ status }),
  });
  const unlisten = commands.listen(() => wake());
  try {
    for (;;) {
      if (news.values !== null) round.offer(news.values);
      news.values = null;
      if (isWanted(session)) {
        search.pause();
        const { goOn, waited } = await session.turns.pause(IMPROVEMENT);
        if (!goOn) return end('abandoned');
        startedAt += waited;
        search.resume();
      } else if (news.status !== null) return end(news.status);
      else if (round.isMoot(news.bound)) return end('moot');
      else await new Promise<void>((resolve) => (wake = resolve));
    }
  } finally {
    unlisten();
    search.stop();
  }
}

/** Takes in other workers' incumbents, and says whether any other command waits. */
function isWanted(session: Session): boolean {
  const next = session.thread.commands.takeWhile((command) => {
    if (command.type === 'incumbent') session.learn(command.solution);
    return command.type === 'incumbent';
  });
  return next !== undefined;
}
