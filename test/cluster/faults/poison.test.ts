import { expect, onTestFinished, test } from 'vitest';
import { MOST_LOSSES } from '../../../src/search/coordinator/policy.js';
import { createPool } from '../../../src/api/library/pool.js';
import { SolveError } from '../../../src/api/library/solve-error.js';
import { startCli } from '../../support/cli.js';
import { endlessModel, lp } from '../../support/models.js';

async function poolForAgents() {
  const token = 'the token of the poison test';
  const pool = await createPool({ threads: 0, listen: 0, token });
  onTestFinished(() => pool.close());
  const startAgent = () => startCli(['agent', pool.address!, '--threads', '1'], { env: { DSCIP_TOKEN: token } }).child;
  return { pool, startAgent };
}

test('a subproblem that kills every solver given it fails the job, which keeps its best solution', async () => {
  const { pool, startAgent } = await poolForAgents();
  let agent = startAgent();
  let [tasks, crashes] = [0, 0];

  const harmless = lp('Minimize\n miss: y\nSubject To\n y >= 5\nEnd\n');
  const error = await pool
    .solve([harmless, endlessModel()], {
      // The only worker finishes the first subproblem, so every later task is the second.
      onTrace({ type }) {
        if (type !== 'task-started' || ++tasks === 1) return;
        crashes++;
        agent.kill('SIGKILL');
        agent = startAgent();
      },
    })
    .catch((thrown: unknown) => thrown);

  expect(error).toBeInstanceOf(SolveError);
  expect(error).toMatchObject({ result: { status: 'interrupted', objective: 5, values: { y: 5 } } });
  expect((error as SolveError).message).toMatch(`brought down its solver ${crashes} times`);
  expect(crashes).toBeGreaterThan(1);
  expect((await pool.solve(harmless)).status).toBe('optimal');
});

test('agents that are stopped in order, however many, do not fail the job', async () => {
  const { pool, startAgent } = await poolForAgents();
  const enough = new AbortController();
  let agent = startAgent();
  let tasks = 0;
  const onTrace = ({ type }) => {
    if (type !== 'task-started') return;
    if (++tasks > MOST_LOSSES + 1) return enough.abort();
    agent.once('exit', () => (agent = startAgent())).kill('SIGTERM');
  };
  const result = await pool.solve(endlessModel(), { signal: enough.signal, onTrace });
  expect(result).toMatchObject({ status: 'interrupted', warnings: [] });
  expect(tasks).toBe(MOST_LOSSES + 2);
});
