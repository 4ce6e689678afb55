import { deflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { inflate, pack, unpack, type Packet } from '../../../src/cluster/network/codec.js';
import { FAREWELLS, FrameDecoder, encodeFrame, type Frame } from '../../../src/cluster/network/frames.js';
import { MAX_PAYLOAD_BYTES, ProtocolError } from '../../../src/cluster/network/protocol.js';
import { checkToAgent, checkToCoordinator } from '../../../src/cluster/network/schemas.js';
import { VARIANT, specOf } from './fixtures.js';

const RUNS = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 2000) };

const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
const uint32 = fc.integer({ min: 0, max: 2 ** 32 - 1 });
const payload = fc.uint8Array({ minLength: 1, maxLength: 60 }).map((bytes) => Buffer.from(bytes));
const anyFrame: fc.Arbitrary<Frame> = fc.oneof(
  fc.record({ kind: fc.constant('greeting'), version: fc.nat(65535) }),
  fc.record({ kind: fc.constant('goodbye'), farewell: fc.constantFrom(...FAREWELLS), reason: fc.string() }),
  fc.record({ kind: fc.constant('ping'), sentAt: finite }),
  fc.record({ kind: fc.constant('pong'), sentAt: finite, answeredAt: finite }),
  fc.record({
    kind: fc.constant('record'),
    job: fc.integer({ min: 0, max: 2 ** 48 - 1 }),
    worker: uint32,
    value: finite,
    foundAt: finite,
  }),
  fc.record({ kind: fc.constant('ack'), bytes: uint32 }),
  fc.record({ kind: fc.constantFrom('last', 'last-deflated'), bytes: payload }),
);
const cuts = fc.array(fc.nat());
const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 });

function damaged(bytes: Uint8Array, changes: [number, number][]): Buffer {
  const copy = Buffer.from(bytes);
  for (const [at, value] of changes) copy[at % copy.length] = value;
  return copy;
}

/** The frames before the first error, and that error. Any other exception fails the test. */
function decode(bytes: Buffer, at: number[] = []): { frames: Frame[]; error?: string } {
  const decoder = new FrameDecoder();
  const frames: Frame[] = [];
  const ends = [...at.map((cut) => cut % (bytes.length + 1)).sort((a, b) => a - b), bytes.length];
  try {
    ends.forEach((end, index) => decoder.push(bytes.subarray(ends[index - 1] ?? 0, end), (one) => frames.push(one)));
  } catch (error) {
    if (!(error instanceof ProtocolError)) throw error;
    return { frames, error: error.message };
  }
  return { frames };
}

describe('the frame decoder', () => {
  it('returns what was encoded, however the stream is cut', () => {
    fc.assert(
      fc.property(fc.array(anyFrame), cuts, (frames, at) => {
        expect(decode(Buffer.concat(frames.map(encodeFrame)), at)).toEqual({ frames });
      }),
      RUNS,
    );
  });

  it('gives damaged and random streams one verdict, however they are cut, and passes on only sound frames', () => {
    const stream = fc.oneof(
      fc.uint8Array({ maxLength: 200 }).map((bytes) => Buffer.from(bytes)),
      fc
        .tuple(fc.array(anyFrame, { minLength: 1 }), damage)
        .map(([frames, changes]) => damaged(Buffer.concat(frames.map(encodeFrame)), changes)),
    );
    let refused = 0;
    fc.assert(
      fc.property(stream, cuts, (bytes, at) => {
        const verdict = decode(bytes, at);
        expect(verdict).toEqual(decode(bytes));
        const numbers = verdict.frames.flatMap(Object.values).filter((value) => typeof value === 'number');
        expect(numbers.every(Number.isFinite)).toBe(true);
        if (verdict.error !== undefined) refused++;
      }),
      RUNS,
    );
    expect(refused).toBeGreaterThan(RUNS.numRuns / 4);
  });

  it('refuses an oversized frame from its header alone', () => {
    const header = Buffer.from([0, 0, 0, 0, 8]);
    header.writeUInt32LE(MAX_PAYLOAD_BYTES);
    expect(decode(header)).toEqual({ frames: [] });
    header.writeUInt32LE(MAX_PAYLOAD_BYTES + 1);
    expect(decode(header).error).toMatch(/16385 bytes is over the limit/);
  });

  it('refuses a record that is not a finite number', () => {
    for (const value of [NaN, -Infinity]) {
      expect(decode(encodeFrame({ kind: 'record', job: 1, worker: 0, value, foundAt: 0 })).error).toMatch(/finite/);
    }
  });

  it('lays out a record as the specification says', () => {
    expect(encodeFrame({ kind: 'record', job: 1, worker: 2, value: 1.5, foundAt: 2 }).toString('hex')).toBe(
      ['1a000000', '05', '010000000000', '02000000', '000000000000f83f', '0000000000000040'].join(''),
    );
  });
});

describe('messages', () => {
  const box = { sides: Int32Array.of(0, 3), values: Float64Array.of(1, 0) };
  const node = { ...box, bound: -Infinity, estimate: 2.5 };
  const nodes = { type: 'nodes', job: 1, task: 2, nodes: [node], pseudocosts: Float64Array.of(0.5), limit: Infinity };
  const solve = { type: 'solve', job: 1, task: 2, subproblem: { ...box, model: 0 }, variant: VARIANT };
  const samples = [
    [checkToCoordinator, { type: 'report', worker: 0, report: nodes }],
    [checkToCoordinator, { type: 'hello', name: 'node', scip: '10.0.2', clock: null }],
    [checkToAgent, { type: 'command', worker: 0, command: solve }],
    [checkToAgent, { type: 'spec', job: 1, spec: specOf(Uint8Array.of(1, 2)) }],
  ] as const;
  const bytesOf = (message: object) => (pack(message, false) as Packet).bytes;

  it('survive the wire, typed arrays and infinities included', () => {
    for (const [check, message] of samples) expect(check(unpack(bytesOf(message)))).toEqual(message);
  });

  it('are refused when damaged, or else hold no NaN', () => {
    const hasNaN = (value: unknown): boolean =>
      typeof value === 'object' && value !== null ? Object.values(value).some(hasNaN) : Number.isNaN(value);
    fc.assert(
      fc.property(fc.constantFrom(...samples), damage, ([check, message], changes) => {
        try {
          return !hasNaN(check(unpack(damaged(bytesOf(message), changes))));
        } catch (error) {
          return error instanceof ProtocolError;
        }
      }),
      RUNS,
    );
  });

  it.each([
    ['report.limit', { limit: NaN }],
    ['report.task', { task: -1 }],
    ['report.job', { job: 1.5 }],
    ['report.pseudocosts', { pseudocosts: [0.5] }],
    ['report.nodes.0', { nodes: [{ ...node, values: Float64Array.of(1) }] }],
    ['report.nodes.0.values', { nodes: [{ ...node, values: Float64Array.of(1, NaN) }] }],
    ['report.nodes.0.sides', { nodes: [{ ...node, sides: Int32Array.of(0, -1) }] }],
    ['report.type', { type: 'optimal' }],
  ])('are refused with the place of a bad %s', (place, change) => {
    const message = { type: 'report', worker: 0, report: { ...nodes, ...change } };
    expect(() => checkToCoordinator(unpack(bytesOf(message)))).toThrow(`bad message at ${place}:`);
  });

  it('cannot name a format whose reader opens other files', () => {
    const spec = { ...specOf(), models: [{ name: 'm', format: 'zpl', bytes: Uint8Array.of(1) }] };
    expect(() => checkToAgent({ type: 'spec', job: 1, spec })).toThrow(/spec.models.0.format/);
  });

  it('cannot inflate past the limit', async () => {
    const small = deflateRawSync(Buffer.alloc(1_000_000));
    expect(await inflate(small, 1_000_000)).toHaveLength(1_000_000);
    await expect(inflate(small, 999_999)).rejects.toThrow(ProtocolError);
  });
});
