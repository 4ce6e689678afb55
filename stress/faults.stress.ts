import { test } from 'vitest';
import { faultRun, survive } from '../test/cluster/faults/fault-run.js';

const runs = Array.from({ length: 50 }, (_, seed) => faultRun(seed));

test.for(runs)('seed $seed: $fault under $strategy', survive);
