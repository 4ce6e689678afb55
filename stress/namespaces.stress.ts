import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { createNamespaces, hasNamespaces } from '../test/cluster/launch/namespaces.js';
import { hasShared, isOptimum, knownModels } from '../test/support/shared.js';

describe.skipIf(!hasNamespaces || !hasShared)('agents in separate network namespaces', () => {
  let network: ReturnType<typeof createNamespaces>;
  beforeAll(() => void (network = createNamespaces()));
  afterAll(() => network.remove());

  test.for(knownModels('check'))('solve $name', async ({ path, optimum }) => {
    const result = await network.solve(path);
    expect(result.status).toBe(optimum === null ? 'infeasible' : 'optimal');
    expect(isOptimum(result.objective, optimum), `${result.objective} for ${optimum}`).toBe(true);
    expect(result.workers.map(({ host }) => host).sort()).toEqual(['east', 'west']);
  });
});
