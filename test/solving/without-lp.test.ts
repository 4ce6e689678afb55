import { expect, onTestFinished, test } from 'vitest';
import { createPool } from '../../src/entry/index.js';
import { scratch } from '../support/cli.js';
import { lp } from '../support/models.js';

/** Its optimum is 132.75, at (1, 2, 1, 0.375). */
const model = lp(`Minimize
 -22 a + 16 b + 4 c - 17 d + [ 58 a^2 + 46 a * b - 2 a * c + 26 b^2 - 26 b * c + 42 c^2 + 10 c * d + 32 d^2 ] / 2
Subject To
 8 a + 7 b + 3 c >= 24
Bounds
 0 <= a <= 4
 -4 <= b <= 4
 -4 <= c <= 4
 -4 <= d <= 4
General
 a b c
End
`);

const WITHOUT_LP = `lp/solvefreq = -1
constraints/disableenfops = TRUE
numerics/boundstreps = 1e-6
nodeselection/childsel = d
nodeselection/dfs/stdpriority = 536870911
`;
/** This racer finds one slightly better solution after another. */
const STEP_BY_STEP = 'heuristics/subnlp/freq = -1\n';

test('a search without an LP loses nothing when records reach it', async () => {
  const path = scratch({ 'without-lp.set': WITHOUT_LP, 'steps.set': STEP_BY_STEP });
  const settings = [...Array(5).fill(path('without-lp.set')), path('steps.set')];
  const pool = await createPool({ threads: settings.length });
  onTestFinished(() => pool.close());
  for (let seed = 0; seed < 8; seed++) {
    const { status, objective } = await pool.solve(model, { strategy: 'race', settings, seed });
    expect({ seed, status, objective }).toEqual({ seed, status: 'optimal', objective: expect.closeTo(132.75, 4) });
  }
});
