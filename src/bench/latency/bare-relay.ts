import { fork, type ChildProcess } from 'node:child_process';
import { packagePath } from '../../support/package-path.js';

export type Role = 'relay' | 'receiver' | 'sender';

/**
 * The least that Node can do for a record's trip between processes: a sender, a relay and a receiver that pass a
 * timestamp over plain TCP on loopback. It runs beside `load`, and returns its delays in milliseconds.
 */
export async function measureBareRelay<T>(load: () => Promise<T>): Promise<{ result: T; delays: number[] }> {
  const children: ChildProcess[] = [];
  const start = async (role: Role, port = 0): Promise<{ child: ChildProcess; port: number }> => {
    const child = fork(packagePath('dist', 'bare-relay.js'), [role, String(port)], { execArgv: [] });
    children.push(child);
    return { child, port: await nextMessage<number>(child) };
  };
  try {
    const receiver = await start('receiver');
    const relay = await start('relay', receiver.port);
    await start('sender', relay.port);
    const result = await load();
    receiver.child.send('delays');
    return { result, delays: await nextMessage<number[]>(receiver.child) };
  } finally {
    for (const child of children) child.kill();
  }
}

function nextMessage<Message>(child: ChildProcess): Promise<Message> {
  return new Promise((resolve, reject) => {
    child.once('message', (message) => resolve(message as Message));
    child.once('error', reject).once('exit', () => reject(new Error('a process of the bare relay ended')));
  });
}
