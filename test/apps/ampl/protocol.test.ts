import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseOptions } from '../../../src/apps/ampl/options.js';
import { SOLVE_OPTIONS } from '../../../src/core/options/solve-options.js';
import { amplNames, speltOptions } from '../../../src/core/options/table.js';
import { packagePath } from '../../../src/core/package-path.js';
import { edit, useFolder } from '../../model/input/support.js';
import { runCli, scratch } from '../../support/cli.js';

const save = useFolder();
const NL = readFileSync(packagePath('test', 'model', 'input', 'writers', 'pyomo.nl'), 'utf8');

function dscip(args: string[], options = 'threads=1'): { status: number | null; stdout: string; stderr: string } {
  const env = { ...process.env, dscip_options: options };
  return spawnSync(process.execPath, [packagePath('dist', 'cli.js'), ...args], { env, encoding: 'utf8' });
}

function answer(nl: string, options?: string): string {
  const stub = save('plan.v2.nl', nl).replace(/\.nl$/, '');
  expect(dscip([stub, '-AMPL'], options)).toMatchObject({ status: 0, stderr: '' });
  return readFileSync(`${stub}.sol`, 'utf8');
}

test('the solution file has the message, the options, the values by position and the result code', () => {
  save('plan.v2.col', 'left over from another model\n');
  const [message, body] = answer(NL, 'threads=1 duals=0').split('\n\n');
  expect(message).toMatch(/^dscip [\d.]+: optimal solution; objective 19\n/);
  const [core, ...suffixes] = body!.trim().replaceAll('\n', ' ').split(' suffix ');
  expect(core).toBe('Options 3 1 1 0 3 0 6 6 -1 -2 0 1 2 0 objno 0 0');
  expect(suffixes).toEqual(['6 1 10 0 0 bestbound 0 19', '6 1 10 0 0 relmipgap 0 0', '6 1 10 0 0 absmipgap 0 0']);
});

test('duals precede the values, and each reduced cost is also given for the bound that it belongs to', () => {
  // The model maximises. With this change m rests on a lower bound, while n rests on an upper one.
  const [, body] = answer(edit(NL, ['1 5\t#m', '2 7\t#m'])).split('\n\n');
  const [core, rc, lower, upper] = body!.trim().replaceAll('\n', ' ').split(' suffix ');
  expect(core).toMatch(/^Options 3 1 1 0 3 3 6 6 0 0 0 7 -2 /);
  expect(rc).toBe('4 6 3 0 0 rc 0 -1 1 1 2 0 3 3 4 5 5 4');
  expect([lower, upper]).toEqual(['4 1 18 0 0 lower_bound_duals 0 -1', '4 4 18 0 0 upper_bound_duals 1 1 3 3 4 5 5 4']);
});

test('explain puts the conflict of an infeasible model into the message', () => {
  const [message] = answer(edit(NL, ['0 1 5\t#rows[1]', '1 -1\t#rows[1]']), 'threads=1 explain=1').split('\n\n');
  expect(message).toMatch(/infeasible problem\n.*^conflict: .*_scon\[1\]/ms);
  expect(message).not.toContain('duals');
});

test('other outcomes have their own codes', () => {
  expect(answer(NL, 'threads 1 cutoff 20')).toMatch(/\n6\n0\nobjno 0 475\n$/);
  expect(answer(edit(NL, ['1 -2\t#n', '3\t#n']))).toMatch(/objno 0 3[05]0\n$/);
});

test('a bad option exits with 2 and leaves no earlier answer behind', () => {
  const earlier = save('bad.sol', 'objno 0 0\n');
  const { status, stderr } = dscip([save('bad.nl', NL), '-AMPL', 'thraeds=2']);
  expect([status, existsSync(earlier)]).toEqual([2, false]);
  expect(stderr).toMatch(/unknown option "thraeds"/);
});

test('-v gives the version', () => {
  expect(dscip(['-v']).stdout).toMatch(/^dscip \d+\.\d+\.\d+\n$/);
});

test('options come from the environment and then from the arguments', () => {
  const environment = 'threads 4 TimeLim = 9 settings="my tuning.set" limits/gap=0.1 lp/pricing=s wantsol=1';
  expect(parseOptions(environment, ['threads=2', 'settings=your tuning.set', 'subsolver=cbc'])).toEqual({
    threads: 2,
    timeLimit: 9,
    settings: 'your tuning.set',
    gap: 0.1,
    solver: 'cbc',
    parameters: { 'lp/pricing': 's' },
  });
  expect(() => parseOptions('gap=0,1', [])).toThrow('option gap needs a number, not "0,1"');
  expect(() => parseOptions('seed=1 threads', [])).toThrow('at "threads"');
});

test.each(speltOptions(SOLVE_OPTIONS))('the option %s is taken under each of its names', (key, option) => {
  const { kind } = option;
  const texts = ['3', 'true', ...(kind.choices ?? []), 'cbc,scip', 'lp/pricing=s'];
  const text = texts.find((each) => kind.test(kind.text.parse([each])));
  for (const name of amplNames(key, option)) {
    expect(parseOptions('', [`${name}=${text}`])).toEqual({ parameters: {}, [key]: kind.text.parse([text]) });
  }
});

test("SCIP's parameters for threads, seeds and no limit have dscip's meaning", () => {
  const options = 'parallel/maxnthreads=3 randomization/randomseedshift=7 timelimit=inf';
  expect(parseOptions(options, [])).toEqual({ threads: 3, seed: 7, timeLimit: Infinity, parameters: {} });
  expect(parseOptions('threads=2 parallel/maxnthreads=0', [])).toEqual({ parameters: {} });
  expect(() => parseOptions('TimeLim=-1', [])).toThrow('option TimeLim must be a number from 0, not -1');
});

test('a solution file that cannot be written is reported before the solve', () => {
  const model = save('blocked.nl', NL);
  mkdirSync(model.replace(/nl$/, 'sol'));
  const outcome = dscip([model, '-AMPL', 'outlev=1']);
  expect(outcome).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('it is a folder') });
});

test('the solution file never replaces the start solution', () => {
  const start = save('again.sol', '_svar[4] 1\n');
  const { status, stderr } = dscip([save('again.nl', NL), '-AMPL', `start=${start}`]);
  expect([status, readFileSync(start, 'utf8')]).toEqual([2, '_svar[4] 1\n']);
  expect(stderr).toContain('it would replace');
});

test('scip.set counts only in a call that is meant for SCIP', async () => {
  const path = scratch({ 'plan.nl': NL, 'scip.set': 'threads = 1\ncutoff = 20\n' });
  const code = async (args: string[], options?: string) => {
    await runCli([...args, '-AMPL'], { cwd: path(), env: { dscip_options: options } });
    return /^objno 0 (\d+)$/m.exec(readFileSync(path('plan.sol'), 'utf8'))?.[1];
  };
  expect([await code(['plan']), await code(['plan'], 'threads=1'), await code(['plan.nl'])]).toEqual(['475', '0', '0']);
});
