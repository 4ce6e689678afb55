// A search's thread outlives whoever started it, and must harm nobody.
import { serialize } from 'node:v8';
import { describe, expect, test } from 'vitest';
import { locateAddon } from '../../../src/engines/addon/locate-addon.js';
import { scratch, startNode } from '../../support/cli.js';
import { marketSplit } from './problems.js';

const addon = locateAddon('dscip_highs');

/** Runs `action` at the first solution of an endless search, in the main thread or in each of three workers in turn. */
function run(action: string, { inWorker = false, options = {} } = {}) {
  const path = scratch({
    problem: serialize(marketSplit().problem),
    'search.cjs': `
      const { parentPort } = require('node:worker_threads');
      const problem = require('node:v8').deserialize(require('node:fs').readFileSync(__dirname + '/problem'));
      const listener = { solution() { ${action} }, standing() {}, ended() {} };
      const search = new (require(${JSON.stringify(addon)}).Search)(problem, ${JSON.stringify(options)}, listener);`,
    'workers.cjs': `
      (async () => {
        for (let round = 0; round < 3; round++) {
          const worker = new (require('node:worker_threads').Worker)(__dirname + '/search.cjs');
          worker.on('message', () => worker.terminate());
          await require('node:events').once(worker, 'exit');
        }
        const searching = () => require('node:fs').readdirSync('/proc/self/task').some((id) => {
          try { return require('node:fs').readFileSync('/proc/self/task/' + id + '/comm', 'utf8').startsWith('highs'); } catch {}
        });
        while (searching()) await new Promise((resolve) => setTimeout(resolve, 20));
      })();`,
  });
  return startNode([path(inWorker ? 'workers.cjs' : 'search.cjs')]).ended;
}

const SILENT = { code: 0, signal: null, stdout: '', stderr: '' };

describe.skipIf(!addon)('with a search of HiGHS alive', () => {
  test.each(['process.exit()', 'search.pause(); process.exit()', 'search.pause()', 'search.stop()'])(
    'the process ends silently after %s',
    async (action) => expect(await run(action)).toEqual(SILENT),
  );

  test('the process exits under a parallel search', async () => {
    expect(await run('process.exit()', { options: { threads: 3, parallel: 'on' } })).toEqual(SILENT);
  });

  test.each(['parentPort.postMessage(0)', 'parentPort.postMessage(0); for (;;);', 'process.exit()', 'search.pause()'])(
    'a worker thread ends after %s, and so does its search',
    async (action) => expect(await run(action, { inWorker: true })).toEqual(SILENT),
  );

  test("a listener's error is an uncaught exception", async () => {
    expect(await run("throw new Error('from the listener')")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('from the listener'),
    });
  });
});
