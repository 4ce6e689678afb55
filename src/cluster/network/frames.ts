import { MAX_PAYLOAD_BYTES, ProtocolError } from './protocol.js';

/** `done`: an orderly end. `refused`: trying again will not help. `fault`: this connection went wrong. */
export const FAREWELLS = ['done', 'refused', 'fault'] as const;
export type Farewell = (typeof FAREWELLS)[number];

export interface RecordFrame {
  kind: 'record';
  job: number;
  /** The finder, on the way to the coordinator. The other way a record is for the whole host, and this is 0. */
  worker: number;
  value: number;
  foundAt: number;
}

/** A message is any number of `part` frames and then a `last` or `last-deflated` one. */
export interface PartFrame {
  kind: 'part' | 'last' | 'last-deflated';
  bytes: Uint8Array;
}

export type Frame =
  | { kind: 'greeting'; version: number }
  | { kind: 'goodbye'; farewell: Farewell; reason: string }
  | { kind: 'ping'; sentAt: number }
  | { kind: 'pong'; sentAt: number; answeredAt: number }
  | RecordFrame
  | { kind: 'ack'; bytes: number }
  | PartFrame;

const HEADER_BYTES = 5;
const JOB_BYTES = 6;
const MAGIC = 'dscip';
const MAX_REASON_LENGTH = 2000;

/** A kind's code is its place here, from 1. */
const LAYOUTS: readonly { kind: Frame['kind']; least: number; most: number }[] = [
  { kind: 'greeting', least: 7, most: 7 },
  { kind: 'goodbye', least: 1, most: MAX_PAYLOAD_BYTES },
  { kind: 'ping', least: 8, most: 8 },
  { kind: 'pong', least: 16, most: 16 },
  { kind: 'record', least: 26, most: 26 },
  { kind: 'ack', least: 4, most: 4 },
  { kind: 'part', least: MAX_PAYLOAD_BYTES, most: MAX_PAYLOAD_BYTES },
  { kind: 'last', least: 1, most: MAX_PAYLOAD_BYTES },
  { kind: 'last-deflated', least: 1, most: MAX_PAYLOAD_BYTES },
];

export function encodeFrame(frame: Frame): Buffer {
  switch (frame.kind) {
    case 'greeting':
      return framed(frame, 7, (payload) => payload.writeUInt16LE(frame.version, payload.write(MAGIC)));
    case 'goodbye': {
      const reason = Buffer.from(frame.reason.slice(0, MAX_REASON_LENGTH));
      return framed(frame, 1 + reason.length, (payload) => {
        payload.writeUInt8(FAREWELLS.indexOf(frame.farewell));
        payload.set(reason, 1);
      });
    }
    case 'ping':
      return framed(frame, 8, (payload) => payload.writeDoubleLE(frame.sentAt));
    case 'pong':
      return framed(frame, 16, (payload) => {
        payload.writeDoubleLE(frame.sentAt, 0);
        payload.writeDoubleLE(frame.answeredAt, 8);
      });
    case 'record':
      return framed(frame, 26, (payload) => {
        payload.writeUIntLE(frame.job, 0, JOB_BYTES);
        payload.writeUInt32LE(frame.worker, 6);
        payload.writeDoubleLE(frame.value, 10);
        payload.writeDoubleLE(frame.foundAt, 18);
      });
    case 'ack':
      return framed(frame, 4, (payload) => payload.writeUInt32LE(frame.bytes));
    default:
      return framed(frame, frame.bytes.length, (payload) => payload.set(frame.bytes));
  }
}

function framed({ kind }: Frame, length: number, fill: (payload: Buffer) => void): Buffer {
  const bytes = Buffer.allocUnsafe(HEADER_BYTES + length);
  bytes.writeUInt32LE(length, 0);
  bytes.writeUInt8(LAYOUTS.findIndex((layout) => layout.kind === kind) + 1, 4);
  fill(bytes.subarray(HEADER_BYTES));
  return bytes;
}

/** Cuts a byte stream into frames. It judges a header as soon as it has it, so it never holds more than one frame. */
export class FrameDecoder {
  #rest: Buffer | null = null;

  /** Throws a `ProtocolError` at the first bad frame, after passing on those before it. */
  push(chunk: Buffer, onFrame: (frame: Frame) => void): void {
    const bytes = this.#rest === null ? chunk : Buffer.concat([this.#rest, chunk]);
    let start = 0;
    while (bytes.length - start >= HEADER_BYTES) {
      const length = bytes.readUInt32LE(start);
      const kind = checkHeader(length, bytes.readUInt8(start + 4));
      const end = start + HEADER_BYTES + length;
      if (end > bytes.length) break;
      onFrame(decodePayload(kind, bytes.subarray(start + HEADER_BYTES, end)));
      start = end;
    }
    this.#rest = start < bytes.length ? bytes.subarray(start) : null;
  }
}

function checkHeader(length: number, code: number): Frame['kind'] {
  if (length > MAX_PAYLOAD_BYTES) {
    throw new ProtocolError(`a frame of ${length} bytes is over the limit of ${MAX_PAYLOAD_BYTES}`);
  }
  const layout = LAYOUTS[code - 1];
  if (layout === undefined) throw new ProtocolError(`unknown frame kind ${code}`);
  if (length < layout.least || length > layout.most) {
    throw new ProtocolError(`a frame of kind ${layout.kind} cannot have ${length} bytes`);
  }
  return layout.kind;
}

function decodePayload(kind: Frame['kind'], payload: Buffer): Frame {
  switch (kind) {
    case 'greeting':
      if (payload.toString('latin1', 0, MAGIC.length) !== MAGIC) throw new ProtocolError('the peer is not dscip');
      return { kind, version: payload.readUInt16LE(MAGIC.length) };
    case 'goodbye': {
      const farewell = FAREWELLS[payload.readUInt8()];
      if (farewell === undefined) throw new ProtocolError(`unknown goodbye code ${payload.readUInt8()}`);
      return { kind, farewell, reason: payload.toString('utf8', 1) };
    }
    case 'ping':
      return { kind, sentAt: readFinite(payload, 0) };
    case 'pong':
      return { kind, sentAt: readFinite(payload, 0), answeredAt: readFinite(payload, 8) };
    case 'record':
      return {
        kind,
        job: payload.readUIntLE(0, JOB_BYTES),
        worker: payload.readUInt32LE(6),
        value: readFinite(payload, 10),
        foundAt: readFinite(payload, 18),
      };
    case 'ack':
      return { kind, bytes: payload.readUInt32LE() };
    default:
      return { kind, bytes: payload };
  }
}

function readFinite(payload: Buffer, offset: number): number {
  const value = payload.readDoubleLE(offset);
  if (!Number.isFinite(value)) throw new ProtocolError(`a frame holds ${value} where a finite number belongs`);
  return value;
}
