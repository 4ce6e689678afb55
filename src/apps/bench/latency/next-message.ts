import type { ChildProcess } from 'node:child_process';

/** Rejects if the child ends first. `role` names it in the error. */
export function nextMessage<Message>(child: ChildProcess, role: string): Promise<Message> {
  return new Promise((resolve, reject) => {
    const fail = (cause: unknown): void => reject(new Error(`${role} ended`, { cause }));
    child.once('error', reject).once('exit', fail);
    child.once('message', (message) => {
      child.off('error', reject).off('exit', fail);
      resolve(message as Message);
    });
  });
}
