/** What a solver process and its parent tell each other. Both are one build of dscip, so nothing is checked. */
import type { Command } from '../../core/messages/commands.js';
import type { Report } from '../../core/messages/reports.js';

export type ToChild =
  /** Start a thread, and answer `ready` or `unable`. */
  { type: 'hire'; worker: number } | { type: 'command'; worker: number; command: Command } | { type: 'ping' };

export type ToParent =
  /** `scip` is its version. */
  | { type: 'ready'; worker: number; scip: string }
  | { type: 'unable'; reason: string }
  | { type: 'report'; worker: number; report: Report }
  | { type: 'died'; worker: number; reason: string }
  | { type: 'stuck'; worker: number }
  | { type: 'pong' };

/** Sends what is posted in one go as one list. A model or a solution that several workers get then travels once. */
export function batching<Message>(send: (messages: Message[]) => void): (message: Message) => void {
  const waiting: Message[] = [];
  return (message) => {
    if (waiting.push(message) === 1) queueMicrotask(() => send(waiting.splice(0)));
  };
}
