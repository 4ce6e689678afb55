import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { loadModel } from '../../../src/model/input/index.js';
import { edit, expectOptimum, refusal, useFolder, useSolver } from './support.js';

const solve = useSolver();
const save = useFolder();
const NL = readFileSync(new URL('writers/pyomo.nl', import.meta.url), 'utf8');
const NAMES = ['m', 'n', 'f', 'b', "x['thé vert']", 'x0'];
const withSuffixes = (segments: string): { text: string } => ({ text: edit(NL, ['C0\t', `${segments}C0\t`]) });

test('variables are named by the .col file, in any encoding, here and after travel', async () => {
  save('named.col', Buffer.from(`\ufeff${NAMES.join('\r\n')}`, 'utf16le'));
  const path = save('named.nl.gz', gzipSync(NL));
  for (const source of [path, await loadModel(path)]) {
    const result = await solve(source, { splitVars: ['b'] });
    expectOptimum(result, 19, { m: -1, b: 1, "x['thé vert']": 2, x0: 0 });
    expect(Object.keys(result.values!).sort()).toEqual([...NAMES].sort());
  }
});

test('without a .col file they are named by type and position', async () => {
  const { values } = await solve(save('bare.nl', NL));
  expect(Object.keys(values!).sort()).toEqual(['b3', 'i4', 'i5', 'x0', 'x1', 'x2']);
});

test('the .col file of another model is refused', async () => {
  expect(await refusal({ text: NL, columns: ['a', 'b'] })).toMatch(/2 names for 6 variables/);
  expect(await refusal({ text: NL, columns: NAMES.with(5, 'm') })).toMatch(/line 6 of its .col file repeats "m"/);
});

test('a file cut short after any line is refused', async () => {
  const lines = NL.trimEnd().split('\n');
  for (let kept = 1; kept < lines.length; kept++) {
    const text = `${lines.slice(0, kept).join('\n')}\n`;
    expect(await refusal({ text, format: 'nl' })).toMatch(/ends early|cut short/);
  }
});

test('fractional weights keep the order of a set', async () => {
  // In the order b, x[1], x[0], the best solution's b and x[0] are no longer neighbours.
  const set = 'S0 3 sosno\n3 -1\n4 -1\n5 -1\nS4 3 ref\n3 1.1\n4 1.7\n5 1.4\n';
  expectOptimum(await solve(withSuffixes(set)), 16);
});

test("AMPL's own sos suffix is not taken for sosno", async () => {
  const result = await solve(withSuffixes('S0 2 sos\n3 1\n4 1\n'));
  expectOptimum(result, 19);
  expect(result.warnings).toEqual([expect.stringMatching(/line 11: SCIP does not use the suffix "sos"/)]);
});

test.each([
  [' 0 0 0 1\t', ' 0 1 0 1\t', /line 6: .*imported functions/],
  ['\n 0 0 0 \t', '\n 0 50 0 \t', /line 5: this line counts more variables/],
  [' 6 3 1 ', ' 6 3 2 ', /line 2: .*several objectives/],
  [' 6 3 1 ', ' 2000000000 3 1 ', /line 2: the header counts more than the file can hold/],
])('refuses the header %j changed to %j', async (from, to, message) => {
  expect(await refusal({ text: edit(NL, [from, to]) })).toMatch(message);
});
