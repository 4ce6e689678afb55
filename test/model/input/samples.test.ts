import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { readStart } from '../../../src/model/input/index.js';
import { expectOptimum, refusal, useSolver } from './support.js';

const solve = useSolver();
const sample = (path: string): string => fileURLToPath(new URL(`samples/${path}`, import.meta.url));

/** What each refusal must say, beyond the file's name. */
const CAUSES: Record<string, RegExp> = {
  'truncated.mps': /ends early/,
  'empty.lp': /no model in the file/,
  'prose.lp': /no model in the file/,
  'misspelt-row.mps': /line \d+: unknown row/,
  'decimal-comma.mps': /line \d+: "5,5" is not a number/,
  'decimal-comma.lp': /line \d+: "\d,\d" is not a number/,
  'lhs-constant.lp': /line \d+: the constant/,
  'lpsolve.lp': /lp_solve's dialect.*export MPS/,
  'same-name-a.cip': /line 9: .*line 8 is named "load" too/,
};
/** The table allows a refusal or the optimum. */
const SOLVED: Record<string, number> = { 'punctuated-name-a.lp': -3 };

describe.each(['saved', 'written'])('%s', (folder) => {
  const rows = readFileSync(sample(`${folder}/expected.tsv`), 'utf8')
    .trim()
    .split('\n')
    .slice(1);

  test.each(rows.map((row) => row.split('\t')))('%s gives %s', async (name, expected) => {
    const path = sample(`${folder}/${name}`);
    if (name in SOLVED) expectOptimum(await solve(path), SOLVED[name]!);
    else if (expected.startsWith('error')) {
      const message = await refusal(path);
      expect(message).toContain(name);
      expect(message).toMatch(CAUSES[name]!);
    } else if (expected === 'warning') expect((await solve(path)).warnings.join()).toMatch(/truncated.lp.*cut short/);
    else if (expected === 'infeasible') expect((await solve(path)).status).toBe('infeasible');
    else expectOptimum(await solve(path), Number(expected));
  });
});

test.each([
  ['saved/cp1252.lp', 'café'],
  ['saved/brackets.lp', 'x[0]'],
  ['written/hyphen-name-a.lp', 'ore-a'],
  ['written/punctuated-name-a.lp', 'w*h'],
  ['written/bounds-only-column-a.mps', 'spare'],
])('the result of %s names %s', async (path, name) => {
  expect(Object.keys((await solve(sample(path))).values!)).toContain(name);
});

test.each([
  ['general-constraint-a.lp', ['a', 'z']],
  ['section-as-variable-a.lp', ['x', 'x2']],
  ['equivalence-a.lp', ['k', 'x']],
  ['logical-a.nl', ['i0', 'i1']],
])('the result of %s has only its own variables', async (name, names) => {
  expect(Object.keys((await solve(sample(`written/${name}`))).values!).sort()).toEqual(names);
});

test("HiGHS's solution is a start", async () => {
  const start = sample('written/start-from-highs.sol');
  expect(await readStart(start)).toEqual({ a: 3, b: 0 });
  const result = await solve(sample('written/start-model.lp'), { start });
  expectOptimum(result, 9);
  expect(result.warnings).toEqual([]);
});
