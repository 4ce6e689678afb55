// The process that `isolation: 'process'` starts, with a number of threads as its argument and a socket as file 3.
import { Socket } from 'node:net';
import { Relay } from '../cluster/agent/relay.js';
import { startRoster } from '../cluster/agent/start-roster.js';
import { encodeFrame } from '../cluster/network/frames.js';
import { PROTOCOL_VERSION } from '../cluster/network/protocol.js';
import { messageOf } from '../core/errors.js';

// Ctrl-C and service managers signal the whole process group, and the parent may still want its best solution.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => undefined);

/** An ordinary exit waits for threads, which may be deep inside SCIP. */
function die(): void {
  process.kill(process.pid, 'SIGKILL');
}

const socket = new Socket({ fd: 3 }).on('error', die).on('close', die);
try {
  const { roster, scip } = await startRoster(Number(process.argv[2]));
  await new Relay(socket, roster, { name: 'child', scip, local: true }).ended;
} catch (error) {
  socket.write(encodeFrame({ kind: 'greeting', version: PROTOCOL_VERSION }));
  socket.resume().end(encodeFrame({ kind: 'goodbye', farewell: 'refused', reason: messageOf(error) }));
}
