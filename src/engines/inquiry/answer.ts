import type { CommandOf } from '../../core/messages/commands.js';
import type { Answer } from '../../core/messages/inquiry.js';
import type { Session } from '../worker/session.js';
import { findConflict } from './conflict.js';
import { findDuals } from './duals.js';

export function answer(session: Session, { task, question }: CommandOf<'ask'>): void {
  const send = (answer: Answer, final: boolean): void => session.send({ type: 'answer', task, answer, final });
  const last =
    question.type === 'duals'
      ? findDuals(session, task, question.solution)
      : findConflict(session, task, (early) => send(early, false));
  send(last, true);
}
