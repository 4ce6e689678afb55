import { fork, type ChildProcess } from 'node:child_process';
import { packagePath } from '../../../core/package-path.js';
import { nextMessage } from './next-message.js';

export type Role = 'relay' | 'receiver' | 'sender';

const ROLE = 'a process of the bare relay';

/**
 * The least that Node can do for a record's trip between processes: a sender, a relay and a receiver that pass a
 * timestamp over plain TCP on loopback. It runs beside `load`, and returns its delays in milliseconds.
 */
export async function measureBareRelay<T>(load: () => Promise<T>): Promise<{ result: T; delays: number[] }> {
  const children: ChildProcess[] = [];
  const start = async (role: Role, port = 0): Promise<{ child: ChildProcess; port: number }> => {
    const child = fork(packagePath('dist', 'bare-relay.js'), [role, String(port)], { execArgv: [] });
    children.push(child);
    return { child, port: await nextMessage<number>(child, ROLE) };
  };
  try {
    const receiver = await start('receiver');
    const relay = await start('relay', receiver.port);
    await start('sender', relay.port);
    const result = await load();
    receiver.child.send('delays');
    return { result, delays: await nextMessage<number[]>(receiver.child, ROLE) };
  } finally {
    for (const child of children) child.kill();
  }
}
