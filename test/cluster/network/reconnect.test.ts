import { describe, expect, it } from 'vitest';
import {
  ScriptedWorker,
  eventually,
  freeAddress,
  openJob,
  specOf,
  startAgent,
  startListener,
  startProxy,
} from './fixtures.js';

describe('an agent', () => {
  it('may start before its coordinator, and serves the next one too', async () => {
    const address = await freeAddress();
    const { log } = startAgent(address, 2);
    await eventually(() => expect(log[0]).toMatch(/waiting for .*ECONNREFUSED/));
    for (let round = 0; round < 2; round++) {
      const { listener, links } = await startListener({ address });
      await eventually(() => expect(links).toHaveLength(2));
      await listener.close();
    }
    await eventually(() => expect(log.filter((line) => line.endsWith('the coordinator is done'))).toHaveLength(2));
  });

  it('with `once` ends at the goodbye, or gives up on a coordinator that is not there', async () => {
    const { listener, address, links } = await startListener();
    const { done } = startAgent(address, 1, { once: true });
    await eventually(() => expect(links).toHaveLength(1));
    await listener.close();
    await done;
    await expect(startAgent(address, 1, { once: true, retryForMs: 100 }).done).rejects.toThrow(/cannot reach/);
  });

  it('gets a name of its own', async () => {
    const { address, links } = await startListener({ local: { host: 'node', scip: '10.0.2' } });
    startAgent(address, 2);
    startAgent(address, 1);
    await eventually(() => expect(links).toHaveLength(3));
    expect(new Set(links.map(({ link }) => link.host))).toEqual(new Set(['node#2', 'node#3']));
  });

  it('takes its workers along when it leaves', async () => {
    const { address, links, events } = await startListener();
    const { stop } = startAgent(address, 2);
    await eventually(() => expect(links).toHaveLength(2));
    stop();
    await eventually(() => expect(events.map(({ type }) => type)).toEqual(['joined', 'left']));
    expect(links.map(({ lost }) => lost)).toEqual(Array(2).fill('agent node left: the agent was stopped'));
  });

  it('reports a worker that it loses, and one that it gains', async () => {
    const { address, links } = await startListener();
    const { roster, workers } = startAgent(address, 2);
    await eventually(() => expect(links).toHaveLength(2));
    workers[0]!.listener.lost('the thread ended');
    links[0]!.link.send({ type: 'open', job: 1, spec: specOf() });
    const successor = new ScriptedWorker();
    roster.add(successor);
    await eventually(() => expect(links).toHaveLength(3));
    await openJob(links[2]!, successor, 1, specOf());
    expect(links.map(({ lost }) => lost)).toEqual(['the thread ended', undefined, undefined]);
  });

  it('closes its jobs after a cut, and offers each worker again once it has left them', async () => {
    const { address, links } = await startListener();
    const proxy = await startProxy(address);
    const { workers } = startAgent(proxy.address, 2);
    const [busy, idle] = workers as [ScriptedWorker, ScriptedWorker];
    await eventually(() => expect(links).toHaveLength(2));
    await openJob(links[0]!, busy, 1, specOf());

    proxy.cut();
    await eventually(() => expect(links).toHaveLength(3));
    expect(links.map(({ lost }) => lost !== undefined)).toEqual([true, true, false]);
    expect(busy.got('close')).toEqual([{ type: 'close', job: 1 }]);

    await openJob(links[2]!, idle, 1, specOf());
    busy.listener.report({ type: 'record', job: 1, value: -99, foundAt: 0 });
    busy.listener.report({ type: 'left', job: 1 });
    await eventually(() => expect(links).toHaveLength(4));
    expect(links.slice(2).map(({ reports }) => reports.map(({ type, job }) => [type, job]))).toEqual([
      [['loaded', 1]],
      [],
    ]);
  });

  it('is given up when it falls silent, notices the silence itself, and returns', async () => {
    const { address, links } = await startListener({ timeoutMs: 300 });
    const proxy = await startProxy(address);
    const { log } = startAgent(proxy.address, 1);
    await eventually(() => expect(links).toHaveLength(1));
    proxy.stall();
    await eventually(() => expect(links).toHaveLength(2));
    await eventually(() => expect(links[0]!.lost).toMatch(/no heartbeat for 0.3 s/));
    expect(log[1]).toMatch(/no heartbeat for 0.3 s/);
  });

  it('is not given up for a pause of the whole machine', async () => {
    const { address, links } = await startListener({ timeoutMs: 200 });
    const { workers } = startAgent(address, 1);
    await eventually(() => expect(links).toHaveLength(1));
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 500);
    await new Promise((resolve) => setTimeout(resolve, 300));
    await openJob(links[0]!, workers[0]!, 1, specOf());
    expect(links.map(({ lost }) => lost)).toEqual([undefined]);
  });
});
