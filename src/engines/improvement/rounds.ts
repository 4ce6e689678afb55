import { contradicts } from '../../core/tolerance.js';
import type { Session } from '../worker/session.js';
import type { Part } from './neighbourhoods.js';

/** The number under which improvement waits among a worker's paused tasks. */
export const IMPROVEMENT = -1;

export interface RoundEnd {
  /** `solved` if nothing better is left in its part, and `abandoned` if the job has ended. */
  status: 'solved' | 'limit' | 'interrupted' | 'abandoned';
  /** Without its pauses. */
  milliseconds: number;
  improved: boolean;
}

/** An engine's small searches. While a command waits, a round sits out until the worker is told to improve again. */
export interface Rounds {
  /** Without a part, it looks for a first solution. */
  play(part: Part | null, milliseconds: number, seed: number): Promise<RoundEnd>;
}

/** Takes in other workers' incumbents, and says whether any other command waits. */
export function isWanted(session: Session): boolean {
  return session.peekCommand() !== undefined;
}

/** Whether `action` gives the worker a solution that is better by more than tolerances. */
export function improves(session: Session, action: () => void): boolean {
  const before = session.known?.value ?? Infinity;
  action();
  return contradicts(session.known?.value ?? Infinity, before);
}
