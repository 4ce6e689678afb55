// With conda-forge's SCIP active, which scripts/check-conda.sh arranges.
import { readFileSync, realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test, vi } from 'vitest';
import { needsPreload } from '../../src/engines/addon/environment.js';
import { runCli, scratch, startCli, startNode } from '../support/cli.js';

const MODEL = 'Maximize\n 5 a + 4 b\nSubject To\n 6 a + 4 b <= 24\n a + 2 b <= 6\nGeneral\n a b\nEnd\n';
const library = realpathSync(`${process.env.CONDA_PREFIX}/lib/libscip.so`);
/** With this, no other SCIP can stand in. */
const onlyConda = { env: { SCIP_LIBRARY: library } };

function runProgram(options: object, { env = {} } = {}) {
  const solve = `require('dscip').solve(${JSON.stringify({ text: MODEL, format: 'lp' })}, ${JSON.stringify(options)})`;
  return startNode(['--eval', `${solve}.then(({ objective }) => console.log(objective))`], { env }).ended;
}

test('doctor finds it through CONDA_PREFIX, and solves with it', async () => {
  const { code, stdout } = await runCli(['doctor']);
  expect([code, stdout]).toEqual([0, expect.stringContaining(`from conda: ${library}`)]);
});

test.each(['process', 'thread'])('dscip solve --isolation %s uses it', async (isolation) => {
  const args = ['solve', scratch({ 'model.lp': MODEL })('model.lp'), '--json', '--quiet', '--isolation', isolation];
  for (const options of [{}, onlyConda]) {
    const { stdout, stderr } = await runCli(args, options);
    expect([stderr, JSON.parse(stdout).objective]).toEqual(['', 20]);
  }
});

test('an agent loads it in the process that the user started', async () => {
  const { child } = startCli(['agent', '127.0.0.1:1', '--threads', '1', '--isolation', 'thread'], {
    env: { DSCIP_TOKEN: 'a token for this check' },
  });
  // A load that fails maps SCIP for a moment too, but never the C++ library beside it.
  const files = needsPreload() ? [library, `${dirname(library)}/libstdc++`] : [library];
  const hasLoaded = (file: string) => readFileSync(`/proc/${child.pid}/maps`, 'utf8').includes(file);
  await vi.waitUntil(() => files.every(hasLoaded), { timeout: 60_000 });
});

test("a program uses it with isolation: 'process'", async () => {
  expect(await runProgram({ threads: 1, isolation: 'process' }, onlyConda)).toMatchObject({
    stdout: '20\n',
    stderr: '',
  });
});

test("a program's own threads name the cause, and a remedy that works", async ({ skip }) => {
  skip(!needsPreload(), "this Node's C++ library is new enough");
  const fallback = await runProgram({ threads: 1 });
  expect(fallback).toMatchObject({ stdout: '20\n', stderr: expect.stringContaining('newer C++ library') });

  const { code, stderr } = await runProgram({ threads: 1 }, onlyConda);
  expect([code, stderr]).toEqual([1, expect.stringMatching(/newer C\+\+ library.*CXXABI/)]);
  const LD_PRELOAD = /LD_PRELOAD=([^,]+),/.exec(stderr)[1];
  expect(await runProgram({ threads: 1 }, { env: { ...onlyConda.env, LD_PRELOAD } })).toMatchObject({ stdout: '20\n' });
});
