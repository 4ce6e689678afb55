// The parent's end of native/cp-sat/main.cc, which describes the frames.
import { spawn } from 'node:child_process';
import type { OutsideSearch, SearchListener } from '../worker/outside-search.js';
import type { IntegerModel } from './integer-model.js';
import { surroundingsOf } from './locate.js';
import { decodeResponse, encodeModel, encodeParameters, type Settings } from './messages.js';

const HEADER_BYTES = 5;

export interface Installation {
  program: string;
  library: string;
}

/** Starts CP-SAT. It takes no solution once it runs, so `start` is all that it learns from the other lines. */
export function startCpSat(
  { program, library }: Installation,
  model: IntegerModel,
  settings: Settings,
  start: Float64Array | undefined,
  listener: SearchListener,
): OutsideSearch {
  const child = spawn(program, [library], { stdio: ['pipe', 'pipe', 'ignore'], ...surroundingsOf(library) });
  const send = (kind: string, bytes: Uint8Array = new Uint8Array()): void => {
    const header = Buffer.alloc(HEADER_BYTES, kind);
    header.writeUInt32LE(bytes.length, 1);
    child.stdin?.write(Buffer.concat([header, bytes]));
  };
  let ended = false;
  const end: SearchListener['ended'] = (ending) => {
    if (!ended) listener.ended(ending);
    ended = true;
  };
  const fail = (): void => end({ status: 'error', values: null, bound: -Infinity, nodes: 0 });
  const receive = (kind: string, bytes: Buffer): void => {
    if (kind === 'B') return listener.standing({ bound: bytes.readDoubleLE(), nodes: 0 });
    const { status, solution, bound } = decodeResponse(bytes);
    if (kind === 'S') listener.solution(model.valuesOf(solution));
    else if (status === 'optimal') end({ status, values: model.valuesOf(solution), bound, nodes: 0 });
    else if (status === 'infeasible') end({ status, values: null, bound: Infinity, nodes: 0 });
    else fail();
  };

  child.on('error', fail).on('close', fail);
  // The end of the process tells of that too.
  child.stdin?.on('error', () => undefined);
  child.stdout?.on('data', frameReader(receive));
  send('P', encodeParameters(settings));
  send('M', encodeModel(model, start === undefined ? null : model.pointOf(start)));
  return {
    offer: () => undefined,
    pause: () => send('p'),
    resume: () => send('r'),
    stop: () => void child.kill('SIGKILL'),
  };
}

function frameReader(receive: (kind: string, bytes: Buffer) => void): (chunk: Buffer) => void {
  let unread = Buffer.alloc(0);
  return (chunk) => {
    unread = Buffer.concat([unread, chunk]);
    while (unread.length >= HEADER_BYTES) {
      const end = HEADER_BYTES + unread.readUInt32LE(1);
      if (unread.length < end) return;
      receive(unread.toString('latin1', 0, 1), unread.subarray(HEADER_BYTES, end));
      unread = unread.subarray(end);
    }
  };
}
