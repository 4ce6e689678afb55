import { expect, test } from 'vitest';
import { solve } from '../src/api/library/solve.js';
import { scratch } from '../test/support/cli.js';
import { knownModels } from '../test/support/shared.js';

const stein45 = knownModels('bench').filter(({ name }) => name === 'stein45');

test.for(stein45)('$name, stopped half way, resumes with clearly fewer nodes', async ({ path, optimum }) => {
  const fresh = await solve(path, { threads: 2 });
  const checkpoint = scratch()('saved');
  const abort = new AbortController();
  const stopped = await solve(path, {
    threads: 2,
    checkpoint,
    signal: abort.signal,
    onProgress: ({ nodes }) => nodes >= fresh.nodes / 2 && abort.abort(),
  });
  const resumed = await solve(path, { threads: 2, resume: checkpoint });
  // A result counts the nodes of the earlier run too.
  const nodes = resumed.nodes - stopped.nodes;
  console.log(`nodes: ${fresh.nodes} new, ${stopped.nodes} until stopped, ${nodes} resumed`);

  expect(stopped.status).toBe('interrupted');
  expect(resumed).toMatchObject({ status: 'optimal', objective: optimum });
  expect(nodes).toBeLessThan(0.8 * fresh.nodes);
});
