import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CAFE_LP } from '../../model/input/support.js';
import { runCli, scratch } from '../../support/cli.js';

function shell(files: Record<string, string> = {}) {
  const path = scratch({ 'cafe.lp': CAFE_LP, 'scip.set': 'threads = 1\n', ...files });
  return {
    path,
    run: (...args: string[]) => runCli(args, { cwd: path() }),
    text: (name: string) => readFileSync(path(name), 'utf8'),
  };
}

test("-f prints SCIP's summary and the solution, under the settings of scip.set", async () => {
  const { code, stdout } = await shell().run('-f', 'cafe.lp');
  expect(code).toBe(0);
  expect(stdout).toContain('Workers            : 1\nSCIP Status        : problem is solved [optimal solution found]\n');
  expect(stdout).toMatch(/^Primal Bound {7}: \+2\.60000000000000e\+01 \(\d+ solutions\)$/m);
  expect(stdout).toMatch(/^Dual Bound {9}: \+2\.60000000000000e\+01\nGap {16}: 0\.00 %$/m);
  expect(stdout).toMatch(/^objective value: +26\ntea +4\ncake +3\n$/m);
});

test('-q prints nothing, -l appends to its file, and -s replaces scip.set', async () => {
  const { run, text } = shell({ 'old.log': 'earlier\n', 'scip.set': 'not a setting\n', 'my.set': 'threads=2' });
  const commands = ['-c', 'read cafe.lp', '-c', 'optimize', '-c', 'write solution "my cafe.sol"'];
  expect(await run('-q', '-l', 'old.log', '-s', 'my.set', ...commands)).toMatchObject({
    code: 0,
    stdout: '',
    stderr: '',
  });
  expect(text('old.log')).toMatch(/^earlier\ndscip .*Workers +: 2\n/s);
  expect(text('my cafe.sol')).toMatch(
    /^solution status: optimal solution found\nobjective value: +26\ntea +4\ncake +3\n$/,
  );
});

test.each([
  ['write solution nowhere/cafe.sol', 'its folder does not exist'],
  ['write solution cafe.lp', 'it would replace cafe.lp'],
  ['display statistics', '"display statistics" is not supported'],
])('"%s" is refused before the solve', async (command, cause) => {
  const { run, text } = shell();
  const outcome = await run('-c', 'read cafe.lp optimize', '-c', command);
  expect(outcome).toMatchObject({ code: 2, stdout: '', stderr: expect.stringContaining(cause) });
  expect(text('cafe.lp')).toBe(CAFE_LP);
});

test('a solve that finds nothing keeps the start solution that it would replace', async () => {
  const { run, text } = shell({ 'best.sol': 'tea 4\ncake 3\n' });
  const { code } = await run('-c', 'set limits time 0 read cafe.lp read best.sol optimize write solution best.sol');
  expect(code).toBe(0);
  expect(text('best.sol')).toMatch(/^tea +4\ncake +3$/m);
});

test.runIf(existsSync('/dev/full'))('a full disk is an error, and loses no result', async () => {
  const { run, text } = shell();
  const solution = await run('-c', 'read cafe.lp optimize write solution /dev/full');
  expect(solution).toMatchObject({ code: 1, stderr: expect.stringContaining('the disk is full') });
  expect(solution.stdout).toMatch(/^tea +4$/m);
  const log = await run('-l', '/dev/full', '-c', 'read cafe.lp optimize write solution cafe.sol');
  expect(log).toMatchObject({ code: 1, stderr: expect.stringContaining('the disk is full') });
  expect(text('cafe.sol')).toMatch(/^tea +4$/m);
});

test("--version has dscip's version alone on standard output, and SCIP's on standard error", async () => {
  const { stdout, stderr } = await runCli(['--version']);
  expect(stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
  expect(stderr).toMatch(/^SCIP version 10\.\d+\.\d+\n$/);
});
