/** A slice of the differential run (docs/differential-run.md). */
import { expect, test } from 'vitest';
import { KINDS } from '../../stress/differential/kinds/index.js';
import { startNode } from '../support/cli.js';

async function differential(flags: string) {
  const args = ['stress/differential/run.js', ...flags.split(' '), '--time-limit', '100', '--json'];
  const { code, stdout, stderr } = await startNode(args).ended;
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

test('no answer is wrong on any kind of model', { timeout: 600_000 }, async () => {
  const { runs, undecided, kinds, statuses, covered, own } = await differential('--runs 640');
  expect(own).toEqual({});
  expect(runs + undecided).toBe(640);
  expect(Object.keys(kinds).sort()).toEqual(KINDS.map(({ name }) => name).sort());
  for (const status of ['optimal', 'infeasible', 'unbounded', 'cutoff', 'gap-limit'])
    expect(statuses).toHaveProperty(status);
  for (const fact of ['sharedTree', 'movedNodes', 'resumed', 'rival']) expect(covered[fact], fact).toBeGreaterThan(5);
});

test("no answer is wrong when the solver's process is killed", { timeout: 600_000 }, async () => {
  const { covered, own } = await differential('--faults --kinds tree --workers 2 --runs 6');
  expect(own).toEqual({});
  expect(covered.killed).toBeGreaterThan(0);
});
