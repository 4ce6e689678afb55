import { expect, test } from 'vitest';
import { runCli } from '../../support/cli.js';
import { endlessModel, tinyModel } from '../../support/models.js';
import { usePool } from '../questions/pools.js';

const pool = usePool({ threads: 2 });
const remote = usePool({ threads: 2, isolation: 'process' });

test.each([1, 40, 1000])('a limit of %i nodes holds over all workers', async (nodeLimit) => {
  const { status, nodes, workers, bound } = await remote.solve(endlessModel(), { nodeLimit, strategy: 'tree' });
  expect([status, bound]).toEqual(['node-limit', expect.closeTo(0, 6)]);
  expect(nodes).toBeGreaterThanOrEqual(nodeLimit);
  expect(nodes).toBeLessThanOrEqual(1.01 * nodeLimit + 2);
  expect(workers.reduce((sum, worker) => sum + worker.nodes, 0)).toBe(nodes);
});

test('a model that needs fewer nodes than the limit is solved', async () => {
  expect((await pool.solve(tinyModel, { nodeLimit: 1 })).status).toBe('optimal');
});

test('the log has what presolving did, a table of progress and the outcome', async () => {
  const lines = [];
  const { objective } = await remote.solve(endlessModel(), { nodeLimit: 3000, onLog: (line) => lines.push(line) });
  const log = lines.join('\n');
  expect(log).toMatch(/^The model has 74 variables \(60 integer\) and 7 constraints\.\nPresolving left \d+ variables/m);
  expect(log).toMatch(/^ +time +nodes +best +bound +gap +busy$/m);
  expect(log).toMatch(/^\* +[\d.]+s +\d+ +\d+ /m);
  expect(lines.at(-1)).toMatch(`Ended as node-limit with the objective ${Math.round(objective)}, after`);
});

test('an exception from onLog rejects the solve', async () => {
  const onLog = () => {
    throw new Error('the disk is full');
  };
  await expect(pool.solve(tinyModel, { onLog })).rejects.toThrow('the disk is full');
});

test('--log goes to standard error', async () => {
  const { stdout, stderr } = await runCli(['solve', '-', '--log', '--json'], { input: tinyModel.text });
  expect(JSON.parse(stdout).objective).toBe(23);
  expect(stderr).toMatch(/^Ended as optimal with the objective 23,/m);
});
