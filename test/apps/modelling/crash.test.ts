import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { eventually } from '../../cluster/network/fixtures.js';
import { childAgentsOf } from '../../cluster/network/processes.js';
import { scratch, startCli } from '../../support/cli.js';
import { marketSplit } from '../../support/models.js';

/** Market split with a slack in each row: solutions come at once, and a proof takes days. */
function endlessNl() {
  const [binaries, slacks] = [60, 7];
  const { rows } = marketSplit(1, binaries, slacks);
  const times = (length: number, line: (k: number) => string) => Array.from({ length }, (_, k) => line(k));
  const counts = [
    `${slacks + binaries} ${slacks} 1 0 ${slacks}`,
    '0 0',
    '0 0',
    '0 0 0',
    '0 0 0 1',
    `${binaries} 0 0 0 0`,
  ];
  return [
    ['g3 1 1 0', ...counts, `${slacks * (binaries + 1)} ${slacks}`, '0 0', '0 0 0 0 0'],
    [...times(slacks, (k) => `C${k}\nn0`), 'O0 0', 'n0'],
    ['r', ...rows.map(({ least }) => `4 ${least}`)],
    ['b', ...times(slacks, () => '2 0'), ...times(binaries, () => '0 0 1')],
    rows.flatMap(({ weights }, k) => [
      `J${k} ${binaries + 1}`,
      `${k} 1`,
      ...weights.map((w, at) => `${slacks + at} ${w}`),
    ]),
    [`G0 ${slacks}`, ...times(slacks, (k) => `${k} 1`), ''],
  ]
    .flat()
    .join('\n');
}

describe.each([
  {
    name: 'the AMPL protocol',
    args: ['plan.nl', '-AMPL', 'threads=1', 'outlev=1'],
    interrupted: /^objno 0 401$/m,
    failed: { code: 0, status: /^objno 0 420$/m },
  },
  {
    name: "SCIP's command line",
    args: ['-c', 'set threads 1 read plan.nl optimize write solution plan.sol'],
    interrupted: /^solution status: user interrupt$/m,
    failed: { code: 1, status: /^solution status: unknown$/m },
  },
])('$name', ({ args, interrupted, failed }) => {
  async function startUntilSolution() {
    const path = scratch({ 'plan.nl': endlessNl() });
    const { child, output, ended } = startCli(args, { cwd: path() });
    const progress = () =>
      [...output.stdout.matchAll(/best (\d\S*) .* nodes (\d+)\n/g)].map(([, best, nodes]) => ({
        best: +best,
        nodes: +nodes,
      }));
    await eventually(() => expect(progress()).not.toEqual([]));
    const { best } = progress().at(-1);
    const crash = () =>
      childAgentsOf(child.pid).filter((pid) => {
        try {
          return process.kill(pid, 'SIGKILL');
        } catch {
          return false;
        }
      });
    const finish = async () => {
      const { code, stdout } = await ended;
      const file = readFileSync(path('plan.sol'), 'utf8');
      expect(Number(/objective(?: value:)? +(\S+)/.exec(file)[1])).toBeLessThanOrEqual(best + 1e-6);
      // A tool shows its user the log or the message.
      expect(stdout + file).toContain('killed by SIGKILL');
      return { code, file };
    };
    return { child, progress, crash, finish };
  }

  test('goes on after a crash of the solver, says so, and keeps the best solution', async () => {
    const { child, progress, crash, finish } = await startUntilSolution();
    const [victim] = crash();
    expect(victim).toBeDefined();
    await eventually(() => expect(childAgentsOf(child.pid).filter((pid) => pid !== victim)).not.toEqual([]));
    const seen = progress().length;
    await eventually(() => expect(progress().at(-1).nodes).toBeGreaterThan(progress()[seen].nodes));
    child.kill('SIGINT');
    expect(await finish()).toEqual({ code: 0, file: expect.stringMatching(interrupted) });
  });

  test('hands over the best solution if the solver keeps crashing', async () => {
    const { child, progress, crash, finish } = await startUntilSolution();
    let nodes = -1;
    await eventually(() => {
      // A process that is killed before it has work would only be started again.
      if (progress().at(-1).nodes > nodes && crash().length > 0) nodes = progress().at(-1).nodes;
      expect(child.exitCode).not.toBeNull();
    });
    expect(await finish()).toEqual({ code: failed.code, file: expect.stringMatching(failed.status) });
  });
});
