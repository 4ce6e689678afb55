import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { onTestFinished } from 'vitest';

/** A TCP relay on loopback that stands for the link between an agent and the coordinator's port. */
export async function layCable(port: number) {
  const sockets = new Set<Socket>();
  let live: Socket[] = [];
  const server = createServer({ noDelay: true }, (near) => {
    const far = connect({ port, host: '127.0.0.1', noDelay: true });
    near.pipe(far).pipe(near);
    for (const socket of [near, far]) {
      sockets.add(socket.on('error', () => {}));
      live.push(socket);
    }
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return {
    address: `127.0.0.1:${(server.address() as AddressInfo).port}`,
    /** Breaks the present connections, with a reset or without a word to either end. New ones get through. */
    cut(silently: boolean) {
      for (const socket of live) {
        if (silently) socket.unpipe().pause();
        else socket.resetAndDestroy();
      }
      live = [];
    },
  };
}
