import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { cliPath, runCli, scratch } from '../../support/cli.js';
import { tinyModel } from '../../support/models.js';

const GOOD = 'objective value: 5\nchairs 1\n';

function setUp() {
  const at = scratch({ 'model.lp': tinyModel.text, 'best.sol': GOOD });
  return {
    at,
    read: (name: string) => readFileSync(at(name), 'utf8'),
    solve: (...flags: string[]) => runCli(['solve', 'model.lp', '--threads=1', ...flags], { cwd: at() }),
  };
}

test('a start that is also the output is kept if there is no solution, and else replaced', async () => {
  const { read, solve } = setUp();
  const { stderr } = await solve('--start=best.sol', '--solution=./best.sol', '--time-limit=0');
  expect(read('best.sol')).toBe(GOOD);
  expect(stderr).toMatch('./best.sol stays as it is');
  await solve('--start=best.sol', '--solution=best.sol');
  expect(read('best.sol')).toMatch('objective value: 23');
});

test('any other solution moves aside for a run that has none, and stays there', async () => {
  const { read, solve } = setUp();
  expect((await solve('--solution=best.sol', '--time-limit=0')).stderr).toMatch('kept as best.sol.previous');
  await solve('--solution=best.sol', '--time-limit=0');
  expect(read('best.sol')).toMatch('no solution available');
  expect(read('best.sol.previous')).toBe(GOOD);
});

test.each([
  [['--solution=model.lp']],
  [['--start=best.sol', '--report=best.sol']],
  [['--solution=out', '--report=out']],
  [['--solution=out', '--checkpoint=out']],
])('%j is refused before the solve', async (flags) => {
  const { at, read, solve } = setUp();
  expect(await solve(...flags)).toMatchObject({ code: 2, stdout: '', stderr: expect.stringMatching('would replace') });
  expect([read('model.lp'), read('best.sol'), existsSync(at('out'))]).toEqual([tinyModel.text, GOOD, false]);
});

test('a full disk is named, the result is printed, and the other files are written', async () => {
  const { read, solve } = setUp();
  const { code, stdout, stderr } = await solve('--solution=/dev/full', '--report=run.html', '--json');
  expect([code, JSON.parse(stdout).objective]).toEqual([1, 23]);
  expect(stderr).toMatch('cannot write /dev/full: the disk is full');
  expect(read('run.html')).toMatch('</html>');
});

test('a write that fails halfway leaves the old file', () => {
  const { at, read } = setUp();
  const command = [process.execPath, cliPath, 'solve', 'model.lp', '--threads=1', '--report=best.sol'];
  const run = spawnSync('sh', ['-c', 'ulimit -f 8; exec "$@"', 'sh', ...command], { cwd: at(), encoding: 'utf8' });
  expect(run.stderr).toMatch('cannot write best.sol: file too large');
  expect([read('best.sol'), readdirSync(at())]).toEqual([GOOD, ['best.sol', 'model.lp']]);
});

test('a solution on standard output follows the result', async () => {
  const { stdout } = await setUp().solve('--solution=/dev/stdout');
  expect(stdout).toMatch(/^status +optimal[^]*objective value: 23/);
});
