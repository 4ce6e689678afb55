import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { ProgressLine } from '../../../src/apps/cli/display.js';
import { runCli, scratch, startCli } from '../../support/cli.js';
import { endlessModel, tinyModel } from '../../support/models.js';

test('prints the result and nothing else', async () => {
  const { code, stdout, stderr } = await runCli(['solve', scratch({ 'a.lp': tinyModel.text })('a.lp')]);
  expect([code, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/^status +optimal\nobjective +23\n[^]*\nchairs +3\ntables +2\n$/);
});

test('--json prints one object, from standard input too', async () => {
  const { stdout } = await runCli(['solve', '-', '--json', '--threads', '1'], { input: tinyModel.text });
  const result = JSON.parse(stdout);
  expect(Object.keys(result)).toEqual([
    'status',
    'objective',
    'bound',
    'gap',
    'seconds',
    'nodes',
    'values',
    'warnings',
    'workers',
  ]);
  expect(result).toMatchObject({ objective: 23, values: { chairs: 3, tables: 2 }, workers: [{ tasks: 1 }] });
});

test('a solution file serves as a start, with settings and parameters before the model', async () => {
  const path = scratch({ 'a.lp': tinyModel.text, 'a.set': 'presolving/maxrounds = 0\n' });
  await runCli(['solve', path('a.lp'), '--solution', path('a.sol')]);
  expect(readFileSync(path('a.sol'), 'utf8')).toMatch(/objective value: +23\n[^]*tables +2/);
  const flags = [
    '--settings',
    path('a.set'),
    '--set',
    'lp/threads=1',
    path('a.lp'),
    '--start',
    path('a.sol'),
    '--split',
    '1',
    '--no-share',
    '--json',
  ];
  expect(JSON.parse((await runCli(['solve', ...flags])).stdout)).toMatchObject({
    status: 'optimal',
    objective: 23,
    warnings: [],
  });
});

test.each([
  [['missing.lp'], 'missing.lp'],
  [[], 'name a model'],
  [['a.lp', '--tiem-limit', '3'], 'tiem-limit'],
  [['a.lp', '--time-limit', 'soon'], "--time-limit must be a number, not 'soon'"],
  [['a.lp', '--time-limit', '-1'], '--time-limit must be a number from 0'],
  [['a.lp', '--threads', 'two'], '--threads must be'],
  [['a.lp', '--strategy', 'best'], 'strategy'],
  [['a.lp', '--set', 'limits/tiem=3'], 'unknown SCIP parameter limits/tiem'],
  [['a.lp', '--set', 'oops'], 'NAME=VALUE'],
  [['a.lp', '--solution', 'nowhere/a.sol'], 'its folder does not exist'],
])('%j gets one line that names the mistake', async (args, cause) => {
  const { code, stdout, stderr } = await runCli(['solve', ...args], { cwd: scratch({ 'a.lp': tinyModel.text })() });
  expect([code, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/^dscip: .*\n$/);
  expect(stderr).toContain(cause);
});

test('Ctrl-C gives the best solution so far, after plain progress lines', async () => {
  const { child, output, ended } = startCli(['solve', '-', '--json'], { input: endlessModel().text });
  await vi.waitUntil(() => /record \d/.test(output.stderr), 60_000);
  child.kill('SIGINT');
  const { code, stdout, stderr } = await ended;
  expect(code).toBe(130);
  expect(JSON.parse(stdout)).toMatchObject({
    status: 'interrupted',
    objective: expect.any(Number),
    values: expect.any(Object),
  });
  expect(stderr).toMatch(/^([\d.]+ s {2}record \S+ {2}bound \S+ {2}gap \S+ {2}nodes \d+ {2}busy \d+\/\d+\n)+$/);
});

test('a terminal gets one line, which is rewritten and then cleared', () => {
  let written = '';
  const line = new ProgressLine({ isTTY: true, columns: 30, write: (text) => (written += text) });
  line.update({ seconds: 0.1, objective: 5, bound: 4, gap: 0.25, nodes: 9, busy: 2, workers: 2 });
  line.clear();
  expect(written).toBe('\r0.1 s  record 5  bound 4  gap\x1b[K\r\x1b[K');
});
