// One process of the yardstick in `dscip bench latency`. Its arguments are its role and the port of the next process.
import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Role } from '../apps/bench/latency/bare-relay.js';
import { now } from '../core/clock.js';

const STAMP_BYTES = 8;
/** About as often as the benchmark's solves find records, so that neither path is warmer than the other. */
const MEAN_PAUSE_MS = 30;

async function listen(onData: (chunk: Buffer) => void): Promise<void> {
  const server = createServer({ noDelay: true }, (socket) => socket.on('data', onData).on('error', quit));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  process.send?.((server.address() as AddressInfo).port);
}

async function connectToNext(): Promise<Socket> {
  const socket = connect({ host: '127.0.0.1', port: Number(process.argv[3]), noDelay: true }).on('error', quit);
  await once(socket, 'connect');
  return socket;
}

function quit(): never {
  process.exit();
}

const roles: Record<Role, () => Promise<void>> = {
  async sender() {
    const next = await connectToNext();
    process.send?.(0);
    for (;;) {
      await sleep(2 * MEAN_PAUSE_MS * Math.random());
      const stamp = Buffer.allocUnsafe(STAMP_BYTES);
      stamp.writeDoubleLE(now());
      next.write(stamp);
    }
  },
  async relay() {
    const next = await connectToNext();
    await listen((chunk) => next.write(chunk));
  },
  async receiver() {
    const delays: number[] = [];
    process.on('message', () => process.send?.(delays));
    await listen((chunk) => {
      for (let at = 0; at < chunk.length; at += STAMP_BYTES) delays.push(now() - chunk.readDoubleLE(at));
    });
  },
};

process.on('disconnect', quit);
await roles[process.argv[2] as Role]();
