import { expect, onTestFinished, test } from 'vitest';
import { scratch } from '../../support/cli.js';
import { bruteForce, marketSplit, toLp } from '../../support/models.js';
import { createNamespaces, hasNamespaces } from './namespaces.js';

// stress/namespaces.stress.ts solves the whole check set this way.
test.skipIf(!hasNamespaces)('agents in separate network namespaces solve a model together', async () => {
  const network = createNamespaces();
  onTestFinished(network.remove);
  const model = marketSplit(1);
  const result = await network.solve(scratch({ 'model.lp': toLp(model).text })('model.lp'), '--split=2');
  expect(result).toMatchObject({ status: 'optimal', objective: bruteForce(model) });
  expect(result.workers.flatMap(({ host, tasks }) => (tasks > 0 ? host : [])).sort()).toEqual(['east', 'west']);
});
