import { expect, test } from 'vitest';
import { InputError, solve } from '../../../src/entry/index.js';
import { tinyModel } from '../../support/models.js';

test.each([
  [{ timelimit: 5 }, 'unknown option timelimit'],
  [{ timeLimit: -1 }, 'timeLimit must be a number from 0, not -1'],
  [{ gap: NaN }, 'gap must be'],
  [{ threads: 1.5 }, 'threads must be a whole number'],
  [{ strategy: 'best' }, 'strategy must be one of auto, tree, race, split'],
  [{ strategy: 'race', split: 2 }, 'a split does not go with the strategy race'],
  [{ start: { stools: 1 } }, 'the start solution names stools'],
  [{ parameters: { 'limits/tiem': 1 } }, 'unknown SCIP parameter limits/tiem'],
  [{ parameters: { 'lp/threads': 'many' } }, "bad value 'many' for the SCIP parameter lp/threads"],
  [{ parameters: { 'separating/maxrounds': -7 } }, "bad value '-7' for the SCIP parameter separating/maxrounds"],
  [{ parameters: { 'limits/nodes': 5 } }, 'does not support the SCIP parameter limits/nodes'],
  [{ parameters: { 'visual/vbcfilename': 'tree.vbc' } }, 'since they can name files'],
  [{ threads: 1, settings: [{}, { 'no/such': 1 }] }, 'unknown SCIP parameter no/such'],
])('%o is refused by name', async (options, message) => {
  const error = await solve(tinyModel, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(message);
  expect(error.message).not.toContain('\n');
});

test('each of two failing jobs gets its own text from SCIP', async () => {
  const failure = (name) =>
    solve(tinyModel, { threads: 1, parameters: { [name]: -7 } }).catch(({ message }) => message);
  const [first, second] = await Promise.all([failure('separating/maxrounds'), failure('presolving/maxrounds')]);
  expect(first).toMatch(/<separating\/maxrounds>/);
  expect(first).not.toMatch(/presolving/);
  expect(second).toMatch(/<presolving\/maxrounds>/);
});
