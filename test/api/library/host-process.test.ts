import { expect, test } from 'vitest';
import { startNode } from '../../support/cli.js';
import { endlessModel, nonlinearModel, tinyModel } from '../../support/models.js';

/** Runs a program of a user's in a process of its own. */
function run(body: string, flags: string[] = []) {
  const models = `const { tiny, endless, nonlinear } = ${JSON.stringify({ tiny: tinyModel, endless: endlessModel(), nonlinear: nonlinearModel })};`;
  const input = `import { createPool, solve } from './dist/index.js';\n${models}\n${body}`;
  return startNode([...flags, '--input-type=module'], { input }).ended;
}

const quietly = (stdout: string) => ({ code: 0, signal: null, stdout, stderr: '' });

test('the library prints nothing, handles no signal, and lets the process end with a pool still open', async () => {
  const body = `
    await (await createPool({ threads: 2 })).solve(tiny);
    const { status } = await solve(endless, { timeLimit: 0.2 });
    console.log(status, process.listenerCount('SIGINT') + process.listenerCount('SIGTERM'));`;
  expect(await run(body)).toEqual(quietly('time-limit 0\n'));
});

test('process.exit works in the middle of a solve', async () => {
  const body = `await solve(endless, { threads: 3, onProgress: ({ nodes }) => nodes > 500 && process.exit(0) });`;
  expect(await run(body)).toEqual(quietly(''));
});

test('SIGINT still ends the process in the middle of a solve', async () => {
  const body = `await solve(endless, { onIncumbent: () => process.kill(process.pid, 'SIGINT') });`;
  expect((await run(body)).signal).toBe('SIGINT');
});

test('it works from CommonJS', async () => {
  const input = `require('./dist/index.cjs').solve(${JSON.stringify(tinyModel)}).then(({ objective }) => console.log(String(objective)));`;
  expect(await startNode(['--input-type=commonjs'], { input }).ended).toEqual(quietly('23\n'));
});

test('200 nonlinear solves in a row do not crash it', async () => {
  const body = `
    let right = 0;
    for (let seed = 0; seed < 200; seed++) right += Math.abs((await solve(nonlinear, { threads: 2, seed })).objective - 8.5) < 1e-4;
    console.log(String(right));`;
  expect(await run(body)).toEqual(quietly('200\n'));
});

test('more threads than may solve nonlinear models give a warning and no crash', async () => {
  const body = `
    const pool = await createPool({ threads: 66 });
    const results = await Promise.all(Array.from({ length: 132 }, () => pool.solve(nonlinear, { maxWorkers: 1 })));
    console.log(results.every(({ status }) => status === 'optimal'), results.some(({ warnings }) => /62 threads/.test(warnings)));`;
  expect(await run(body)).toEqual(quietly('true true\n'));
});

test('5,000 small solves on one pool leave memory flat', async () => {
  const body = `
    const pool = await createPool({ threads: 2 });
    const after = async (count) => {
      while (count-- > 0) if ((await pool.solve(tiny)).objective !== 23) throw new Error('wrong');
      gc();
      return process.memoryUsage.rss() / 2 ** 20;
    };
    const warm = await after(2000);
    console.log((await after(3000)) - warm);`;
  // V8 would enlarge its young generation for thousands of solves to come.
  const { stdout, stderr } = await run(body, ['--expose-gc', '--max-semi-space-size=1']);
  expect(stderr).toBe('');
  expect(parseFloat(stdout)).toBeLessThan(15);
});
