import { once } from 'node:events';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { pack, unpack, type Packet } from '../../../src/cluster/network/codec.js';
import { FrameDecoder, encodeFrame, type Frame } from '../../../src/cluster/network/frames.js';
import { PeerClock } from '../../../src/cluster/network/peer-clock.js';
import { connectSecurely } from '../../../src/cluster/network/tls.js';
import { now } from '../../../src/core/clock.js';
import { KEY, eventually, specOf, startListener } from './fixtures.js';

describe("a peer's clock", () => {
  it('is never further off than the stated error, whatever the delays', () => {
    const delay = fc.integer({ min: 0, max: 50_000 }).map((microseconds) => microseconds / 1000);
    const trips = fc.array(fc.tuple(delay, delay), { minLength: 1 });
    fc.assert(
      fc.property(fc.integer(), trips, (offset, delays) => {
        const clock = new PeerClock();
        let time = 0;
        for (const [out, back] of delays) clock.sample(time, time + out + offset, (time += out + back));
        expect(Math.abs(clock.toTheirs(0) - offset)).toBeLessThanOrEqual(clock.errorAt(time) + 1e-6);
        expect(clock.errorAt(time)).toBeLessThan(Math.min(...delays.map(([out, back]) => (out + back) / 2)) + 0.1);
      }),
      { seed: 1 },
    );
  });

  it('is translated both ways, for an agent that is written from the specification and runs an hour ahead', async () => {
    const HOUR = 3_600_000;
    const { listener, address, links } = await startListener();
    const socket = await connectSecurely(address, KEY);
    const send = (frame: Frame) => socket.write(encodeFrame(frame));
    const say = (message: object) => send({ kind: 'last', bytes: (pack(message, false) as Packet).bytes });
    const decoder = new FrameDecoder();
    const records: number[] = [];
    socket.on('data', (chunk: Buffer) =>
      decoder.push(chunk, (frame) => {
        if (frame.kind === 'ping') send({ kind: 'pong', sentAt: frame.sentAt, answeredAt: now() + HOUR });
        if (frame.kind === 'record') records.push(frame.foundAt);
        if (frame.kind === 'last' && (unpack(frame.bytes) as { type: string }).type === 'welcome') {
          say({ type: 'joined', workers: [7] });
        }
      }),
    );
    send({ kind: 'greeting', version: 2 });
    say({ type: 'hello', name: 'ahead', scip: '10.0.2', clock: null });
    await eventually(() => expect(links).toHaveLength(1));
    const { link, reports } = links[0]!;
    const { clockError } = listener.agents[0]!;

    link.send({ type: 'open', job: 1, spec: specOf() });
    send({ kind: 'record', job: 1, worker: 7, value: 5, foundAt: HOUR + 1 });
    const times = { foundAt: HOUR + 2, queuedAt: HOUR + 3, appliedAt: HOUR + 4 };
    say({ type: 'report', worker: 7, report: { type: 'applied', job: 1, value: 6, ...times } });
    await eventually(() => expect(reports).toHaveLength(2));
    link.send({ type: 'record', job: 1, value: 4, foundAt: 5 });
    await eventually(() => expect(records).toHaveLength(1));

    const near = (time: number) => expect.toSatisfy((value: number) => Math.abs(value - time) <= clockError + 0.1);
    expect(clockError).toBeGreaterThan(0);
    expect(clockError).toBeLessThan(HOUR / 1000);
    expect(reports).toMatchObject([{ foundAt: near(1) }, { foundAt: near(2), queuedAt: near(3), appliedAt: near(4) }]);
    expect(records).toEqual([near(HOUR + 5)]);
    await once(socket.end(), 'close');
  });
});
