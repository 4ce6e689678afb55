import { expect, onTestFinished, test } from 'vitest';
import { createPool } from '../../src/library/pool.js';
import { SolveError } from '../../src/library/solve-error.js';
import { startCli } from '../support/cli.js';
import { endlessModel, lp } from '../support/models.js';

test('a subproblem that kills every solver given it fails the job, which keeps its best solution', async () => {
  const token = 'the token of the poison test';
  const pool = await createPool({ threads: 0, listen: 0, token });
  onTestFinished(() => pool.close());
  const startAgent = () => startCli(['agent', pool.address!, '--threads', '1'], { env: { DSCIP_TOKEN: token } }).child;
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
