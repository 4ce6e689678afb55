import { expect, test } from 'vitest';
import { eventually } from '../../cluster/network/fixtures.js';
import { childAgentsOf } from '../../cluster/network/processes.js';
import { scratch, startCli } from '../../support/cli.js';
import { endlessModel } from '../../support/models.js';

/** An endless solve that has a solution. Its trace is on standard output, and its result on the last line. */
async function underWay(...flags: string[]) {
  const model = scratch({ 'model.lp': endlessModel().text })('model.lp');
  const run = startCli(['solve', model, '--json', '--quiet', ...flags], { env: { DSCIP_PRINT_TRACE: '1' } });
  const lines = () =>
    run.output.stdout
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line));
  const events = (type: string) => lines().filter((event) => event.type === type);
  await eventually(() => expect(events('record').length).toBeGreaterThan(1));
  return { ...run, lines, events };
}

test('the command survives a crash of its solver, says so, tries other settings and keeps its solution', async () => {
  const { child, ended, lines, events } = await underWay('--threads=1');
  // A worker sends a record's solution before its next record.
  const known = events('record').at(-2).objective;
  process.kill(childAgentsOf(child.pid!)[0]!, 'SIGSEGV');
  await eventually(() => expect(events('task-started')).toHaveLength(2));
  const [first, second] = events('task-started');
  expect(second.label).not.toBe(first.label);
  child.kill('SIGINT');

  const { code, stderr } = await ended;
  expect(code).toBe(130);
  expect(stderr).toMatch(/warning: .*killed by SIGSEGV/);
  expect(lines().at(-1).objective).toBeLessThanOrEqual(known);
  expect(lines().at(-1).values).not.toBeNull();
});

test.each([
  [[], 1],
  [['--isolation=thread'], 0],
])('with %j, three workers are in %i child processes', async (flags, children) => {
  const { child } = await underWay('--threads=3', ...flags);
  expect(childAgentsOf(child.pid!)).toHaveLength(children);
});
