import { test } from 'vitest';
import { faultRun, survive } from './fault-run.js';

// One of each fault. stress/faults.stress.ts has fifty.
test.for([0, 1, 2, 3, 4].map(faultRun))('$fault under $strategy, and the answer stays right', survive);
