import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { packagePath } from '../../../src/core/package-path.js';
import { expectOptimum, refusal, useSolver } from './support.js';

const solve = useSolver();
const shared = (name: string): string => packagePath('..', 'shared', 'files', name);

test.skipIf(!existsSync(shared('expected.tsv')))('each shared file has its expected outcome', async () => {
  const rows = readFileSync(shared('expected.tsv'), 'utf8').trim().split('\n').slice(1);
  expect(rows.length).toBeGreaterThan(0);
  for (const [name = '', expected] of rows.map((row) => row.split('\t'))) {
    if (expected === 'error') expect(await refusal(shared(name))).toContain(name);
    else if (expected === 'warning') expect((await solve(shared(name))).warnings.join()).toContain(name);
    else expectOptimum(await solve(shared(name)), Number(expected));
  }
});
