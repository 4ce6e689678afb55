// The options that say where a pool's workers are. The library's checks and the command line's flags derive from them.
import * as kinds from './kinds.js';
import type { OptionTable } from './table.js';

/** Those that the command line has as flags. */
export const WORKER_OPTIONS = {
  threads: { kind: kinds.whole(0, 1024), help: 'Local workers; by default one for each usable core' },
  isolation: {
    kind: { ...kinds.oneOf(['thread', 'process']), expected: 'thread or process' },
    help: 'Where local workers run; in a process of their own, a crash of a solver is survived',
  },
  listen: {
    kind: {
      ...kinds.word('HOST:PORT or a port'),
      test: (value: unknown): value is string | number => typeof value === 'string' || typeof value === 'number',
    },
    help: 'Accept agents on HOST:PORT; a bare port means loopback',
  },
  waitAgents: { kind: kinds.whole(0), help: 'Start once this many agents have joined' },
} as const satisfies OptionTable;

export const POOL_OPTIONS = {
  ...WORKER_OPTIONS,
  token: {
    kind: kinds.custom<string>(
      'a string that is not blank',
      (value) => typeof value === 'string' && value.trim() !== '',
    ),
    help: 'The secret that agents must have',
  },
  agentTimeout: {
    kind: kinds.number('from 0.1 to 86400 seconds', (value) => value >= 0.1 && value <= 86_400),
    help: 'Seconds of silence after which an agent is lost',
  },
  onAgent: { kind: kinds.FUNCTION, help: 'Hears of agents that join or leave' },
} as const satisfies OptionTable;
