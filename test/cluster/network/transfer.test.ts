import { randomBytes } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { VARIANT, eventually, openJob, specOf, startAgent, startListener, startProxy } from './fixtures.js';

const MEGABYTE = 1 << 20;

async function connectedAgent(count: number) {
  const { address, links } = await startListener();
  const proxy = await startProxy(address);
  const { workers } = startAgent(proxy.address, count);
  await eventually(() => expect(links).toHaveLength(count));
  const openEverywhere = (spec = specOf()) =>
    Promise.all(links.map((seen, at) => openJob(seen, workers[at]!, 1, spec)));
  return { links, workers, proxy, openEverywhere };
}

describe('what travels to an agent', () => {
  it('has each model, snapshot and incumbent once, for any number of workers', async () => {
    const { links, workers, proxy, openEverywhere } = await connectedAgent(3);
    const spec = specOf(randomBytes(MEGABYTE));
    const snapshot = { variant: VARIANT, bytes: randomBytes(MEGABYTE) };
    const solution = { model: 0, value: 1, objective: 1, values: new Float64Array(MEGABYTE / 8).map(Math.random) };
    await openEverywhere(spec);
    for (const { link } of links) {
      link.send({ type: 'tree', job: 1, snapshot });
      link.send({ type: 'incumbent', job: 1, solution });
    }
    for (const worker of workers) {
      await eventually(() => expect(worker.got('incumbent')).toHaveLength(1));
      expect(Buffer.compare(worker.got('open')[0]!.spec.models[0]!.bytes, spec.models[0]!.bytes)).toBe(0);
      expect(Buffer.compare(worker.got('tree')[0]!.snapshot.bytes, snapshot.bytes)).toBe(0);
      expect(worker.got('incumbent')[0]!.solution.values.join()).toBe(solution.values.join());
    }
    expect(proxy.bytesToAgent).toBeGreaterThan(2.8 * MEGABYTE);
    expect(proxy.bytesToAgent).toBeLessThan(3.1 * MEGABYTE);
  });

  it('has a large model once, though its worker leaves the job and returns', async () => {
    const { links, workers, proxy, openEverywhere } = await connectedAgent(1);
    const spec = specOf(randomBytes(MEGABYTE));
    await openEverywhere(spec);
    links[0]!.link.send({ type: 'close', job: 1 });
    workers[0]!.listener.report({ type: 'left', job: 1 });
    await eventually(() => expect(links[0]!.reports).toHaveLength(2));
    await openEverywhere(spec);
    expect(proxy.bytesToAgent).toBeLessThan(1.1 * MEGABYTE);
  });

  it('is compressed, and stays in order all the same', async () => {
    const { links, workers, proxy } = await connectedAgent(1);
    const text = ' c1: 3 x + 4 y <= 12\n'.repeat(100_000);
    links[0]!.link.send({ type: 'open', job: 1, spec: specOf(Buffer.from(text)) });
    for (let task = 0; task < 1000; task++) links[0]!.link.send({ type: 'survey', job: 1, task });
    await eventually(() => expect(workers[0]!.commands).toHaveLength(1001));
    expect(Buffer.from(workers[0]!.got('open')[0]!.spec.models[0]!.bytes).toString() === text).toBe(true);
    expect(workers[0]!.got('survey').map(({ task }) => task)).toEqual([...Array(1000).keys()]);
    expect(proxy.bytesToAgent).toBeLessThan(text.length / 10);
  });
});

describe('a record', () => {
  it('overtakes a transfer that is under way', async () => {
    const { links, workers, proxy, openEverywhere } = await connectedAgent(1);
    await openEverywhere();
    const { link } = links[0]!;
    let arrivedAfter = Infinity;
    const worker = workers[0]!;
    worker.send = (command) => {
      worker.commands.push(command);
      if (command.type === 'record') arrivedAfter = proxy.bytesToAgent;
    };
    link.send({ type: 'tree', job: 1, snapshot: { variant: VARIANT, bytes: randomBytes(8 * MEGABYTE) } });
    while (proxy.bytesToAgent < MEGABYTE) await new Promise(setImmediate);
    const sentAfter = proxy.bytesToAgent;
    link.send({ type: 'record', job: 1, value: 7, foundAt: 0 });

    await eventually(() => expect(worker.got('tree')).toHaveLength(1));
    expect(worker.commands.map(({ type }) => type)).toEqual(['open', 'record', 'tree']);
    expect(arrivedAfter - sentAfter).toBeLessThan(0.6 * MEGABYTE);
  });

  it('overtakes a large report', async () => {
    const { links, workers, openEverywhere } = await connectedAgent(1);
    await openEverywhere();
    workers[0]!.listener.report({ type: 'snapshot', job: 1, task: 0, bytes: randomBytes(MEGABYTE) });
    workers[0]!.listener.report({ type: 'hungry', job: 1, task: 0 });
    workers[0]!.listener.report({ type: 'record', job: 1, value: 7, foundAt: 123.5 });
    await eventually(() => expect(links[0]!.reports).toHaveLength(4));
    expect(links[0]!.reports.map(({ type }) => type)).toEqual(['loaded', 'record', 'snapshot', 'hungry']);
    expect(links[0]!.reports[1]).toEqual({ type: 'record', job: 1, value: 7, foundAt: 123.5 });
  });

  it('reaches each worker of a host once, and only if it improves', async () => {
    const { links, workers, openEverywhere } = await connectedAgent(3);
    await openEverywhere();
    for (const value of [9, 9, 10, 8]) {
      for (const { link } of links) link.send({ type: 'record', job: 1, value, foundAt: 0 });
    }
    for (const { link } of links) link.send({ type: 'close', job: 1 });
    for (const worker of workers) {
      await eventually(() => expect(worker.got('close')).toHaveLength(1));
      expect(worker.got('record').map(({ value }) => value)).toEqual([9, 8]);
    }
  });

  it('reaches a late joiner after its job, though the host has seen it', async () => {
    const { links, workers } = await connectedAgent(2);
    const spec = specOf();
    await openJob(links[0]!, workers[0]!, 1, spec);
    links[0]!.link.send({ type: 'record', job: 1, value: 5, foundAt: 0 });
    links[1]!.link.send({ type: 'open', job: 1, spec });
    links[1]!.link.send({ type: 'record', job: 1, value: 5, foundAt: 0 });
    await eventually(() => expect(workers[1]!.commands.map(({ type }) => type)).toEqual(['open', 'record']));
  });

  it('stays away from other jobs, and from other workers of a job that does not share', async () => {
    const { links, workers } = await connectedAgent(3);
    const unshared = specOf(undefined, false);
    await openJob(links[0]!, workers[0]!, 1, specOf());
    await openJob(links[1]!, workers[1]!, 2, unshared);
    await openJob(links[2]!, workers[2]!, 2, unshared);
    links[0]!.link.send({ type: 'record', job: 1, value: 1, foundAt: 0 });
    links[1]!.link.send({ type: 'record', job: 2, value: 2, foundAt: 0 });
    await eventually(() => expect(workers[1]!.got('record')).toHaveLength(1));
    expect(workers.map((worker) => worker.got('record').map(({ value }) => value))).toEqual([[1], [2], []]);
  });
});
