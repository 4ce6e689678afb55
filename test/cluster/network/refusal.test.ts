import { execFileSync, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer as createHttpServer } from 'node:http';
import { connect, type AddressInfo, type Server } from 'node:net';
import tls from 'node:tls';
import { syncBuiltinESMExports } from 'node:module';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import type { Address } from '../../../src/cluster/network/address.js';
import { Connection, type Ending } from '../../../src/cluster/network/connection.js';
import { FrameDecoder, encodeFrame, type Frame } from '../../../src/cluster/network/frames.js';
import { connectSecurely, createSecureServer, deriveKey } from '../../../src/cluster/network/tls.js';
import { InputError } from '../../../src/core/errors.js';
import { KEY, VARIANT, eventually, openJob, specOf, startAgent, startListener } from './fixtures.js';

const GREETING = encodeFrame({ kind: 'greeting', version: 2 });

/** A coordinator with one agent in a job, and a check that the job goes on. */
async function coordinatorAtWork(handshakeTimeoutMs = 60_000) {
  const { address, links, events } = await startListener({ handshakeTimeoutMs });
  const { workers } = startAgent(address, 1);
  await eventually(() => expect(links).toHaveLength(1));
  await openJob(links[0]!, workers[0]!, 1, specOf());
  const expectRefusal = async (reason: RegExp) => {
    await eventually(() => expect(events.map(({ message }) => message).join('\n')).toMatch(reason));
    workers[0]!.listener.report({ type: 'hungry', job: 1, task: 0 });
    await eventually(() => expect(links[0]!.reports.at(-1)?.type).toBe('hungry'));
    expect(links[0]!.lost).toBeUndefined();
  };
  return { address, links, expectRefusal };
}

/** Sends bytes with the right token, and returns the last frame that comes back. */
async function answerTo(address: Address, bytes: Buffer): Promise<Frame | undefined> {
  const socket = await connectSecurely(address, KEY);
  const decoder = new FrameDecoder();
  let last: Frame | undefined;
  socket.on('data', (chunk: Buffer) => decoder.push(chunk, (frame) => (last = frame))).write(bytes);
  await once(socket, 'close');
  return last;
}

async function serve(server: Server): Promise<Address> {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return { host: '127.0.0.1', port: (server.address() as AddressInfo).port };
}

describe('a coordinator at work refuses', () => {
  it('a wrong token', async () => {
    const { address, expectRefusal } = await coordinatorAtWork();
    const { done } = startAgent(address, 1, { key: await deriveKey('another token') });
    await expect(done).rejects.toThrow(InputError);
    await expect(done).rejects.toThrow(/the token is wrong/);
    await expectRefusal(/refused a connection from 127.0.0.1:\d+: its token is wrong/);
  });

  it('another version of SCIP', async () => {
    const { address, expectRefusal } = await coordinatorAtWork();
    const reason = /the agent has SCIP 10.1.0 and the other workers have SCIP 10.0.2/;
    await expect(startAgent(address, 1, { scip: '10.1.0' }).done).rejects.toThrow(reason);
    await expectRefusal(reason);
  });

  it.each([
    ['another protocol version', [encodeFrame({ kind: 'greeting', version: 1 })], 'refused', /versions 2 and 1/],
    ['no greeting', [encodeFrame({ kind: 'ping', sentAt: 0 })], 'fault', /starts with one greeting/],
    ['an oversized frame', [GREETING, Buffer.of(255, 255, 255, 127, 8)], 'fault', /over the limit of 16384/],
    ['an unknown frame', [GREETING, Buffer.of(0, 0, 0, 0, 99)], 'fault', /unknown frame kind 99/],
    ['garbage in a frame', [GREETING, encodeFrame({ kind: 'last', bytes: Buffer.of(0xc1) })], 'fault', /cannot decode/],
    [
      'a large message before the welcome',
      [GREETING, ...Array(2).fill(encodeFrame({ kind: 'part', bytes: Buffer.alloc(16384) }))],
      'fault',
      /message is over the limit/,
    ],
    [
      'a record of no worker',
      [GREETING, encodeFrame({ kind: 'record', job: 1, worker: 0, value: -1e9, foundAt: 0 })],
      'fault',
      /worker 0 has not joined/,
    ],
  ])('%s', async (_, frames, farewell, reason) => {
    const { address, expectRefusal } = await coordinatorAtWork();
    const answer = await answerTo(address, Buffer.concat(frames));
    expect(answer).toEqual({ kind: 'goodbye', farewell, reason: expect.stringMatching(reason) });
    await expectRefusal(reason);
  });

  it('a client that does not speak TLS', async () => {
    const { address, expectRefusal } = await coordinatorAtWork();
    connect(address)
      .on('error', () => undefined)
      .resume()
      .write('GET / HTTP/1.1\r\n\r\n');
    await expectRefusal(/it is not a dscip agent/);
  });

  it('silence, before the handshake and after it', async () => {
    const { address, expectRefusal } = await coordinatorAtWork(1500);
    await Promise.all([once(connect(address).resume(), 'close'), answerTo(address, GREETING)]);
    await expectRefusal(/no handshake within 1.5 s/);
    await expectRefusal(/no hello within 1.5 s/);
  });

  it.each([
    [{ type: 'hungry', job: 2, task: 0 }, /job 2, which is not the worker's/],
    [{ type: 'record', job: 2, value: 0, foundAt: 0 }, /job 2, which is not the worker's/],
    [{ type: 'names', job: 1, model: 1, names: [] }, /no model 1/],
    [{ type: 'left', job: 1 }, /not closed/],
    [{ type: 'rejected', job: 1, value: NaN }, /bad message at report.value/],
    [
      { type: 'incumbent', job: 1, solution: { model: 0, value: 0, objective: 0, values: Float64Array.of(1) } },
      /one value for each named variable/,
    ],
  ] as const)('the report %j, and loses only its agent', async (report, reason) => {
    const { address, links, expectRefusal } = await coordinatorAtWork();
    const { workers } = startAgent(address, 1);
    await eventually(() => expect(links).toHaveLength(2));
    await openJob(links[1]!, workers[0]!, 1, specOf());
    workers[0]!.listener.report(report as never);
    await expectRefusal(reason);
    expect(links[1]).toMatchObject({ lost: expect.stringMatching(reason), reports: [{ type: 'loaded' }] });
  });
});

describe('an agent refuses', () => {
  const subproblem = { model: 0, sides: new Int32Array(), values: new Float64Array() };
  const solve = { type: 'solve', job: 1, task: 0, subproblem, variant: VARIANT };

  it.each([
    [{ type: 'open', job: 1 }, /whose job is 1/],
    [{ type: 'stop', job: 2, task: 0 }, /stop of job 2/],
    [{ type: 'tree', job: 1 }, /the snapshot has not been sent/],
    [{ ...solve, subproblem: { ...subproblem, model: 3 } }, /model 3 has not been sent/],
    [{ ...solve, variant: { ...VARIANT, settings: 0 } }, /settings file 0 has not been sent/],
    [{ type: 'record', job: 1, value: NaN, foundAt: 0 }, /bad message at command.value/],
  ])('the command %j', async (command, reason) => {
    const endings: Ending[] = [];
    const server = createSecureServer(KEY).on('secureConnection', (socket) => {
      const listener = { message() {}, record() {}, ended: (ending: Ending) => void endings.push(ending) };
      const connection = new Connection(socket, listener, true);
      connection.send({ type: 'welcome', name: 'node', timeout: 60_000 });
      connection.send({ type: 'spec', job: 1, spec: specOf() });
      connection.send({ type: 'command', worker: 0, command: { type: 'open', job: 1 } });
      connection.send({ type: 'command', worker: 0, command });
    });
    const { workers } = startAgent(await serve(server), 1);
    await eventually(() => expect(endings[0]).toEqual({ farewell: 'fault', reason: expect.stringMatching(reason) }));
    expect(workers[0]!.commands.map(({ type }) => type)).toEqual(['open', 'close']);
  });

  it('a server that does not speak TLS', async () => {
    await expect(startAgent(await serve(createHttpServer()), 1).done).rejects.toThrow(/not a dscip coordinator/);
  });

  it.skipIf(spawnSync('openssl', ['version']).error)('a trusted certificate in place of the token', async () => {
    const request = 'req -x509 -newkey ed25519 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1 -keyout -';
    const pem = execFileSync('openssl', request.split(' '), { stdio: 'pipe' });
    const address = await serve(tls.createServer({ key: pem, cert: pem }));
    await expect(connectSecurely(address, KEY)).rejects.toThrow(/not a dscip coordinator/);

    const { connect: original } = tls;
    const trusting = vi
      .spyOn(tls, 'connect')
      .mockImplementation(((options: tls.ConnectionOptions) => original({ ...options, ca: pem })) as never);
    syncBuiltinESMExports();
    onTestFinished(() => {
      trusting.mockRestore();
      syncBuiltinESMExports();
    });
    await expect(connectSecurely(address, KEY)).rejects.toThrow(/not a dscip coordinator/);
    expect((trusting.mock.results[0]!.value as tls.TLSSocket).authorized).toBe(true);
  });
});
