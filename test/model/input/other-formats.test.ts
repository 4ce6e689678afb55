import { expect, test } from 'vitest';
import { CAFE_LP, edit, expectOptimum, refusal, useSolver } from './support.js';

const solve = useSolver();

test("FlatZinc's inequalities between two terms hold", async () => {
  const text = `var 1..9: n;
array [1..2] of var 0..9: m;
var bool: b;
constraint int_le(m[1], 7);
constraint int_lt(n, m[1]);
constraint int_ge(m[2], 9);
constraint bool_le(true, b);
solve maximize n;
`;
  const result = await solve({ text, format: 'fzn' });
  expectOptimum(result, 6, { b: 1, 'm[2]': 9 });
  expect(Object.keys(result.values!).sort()).toEqual(['b', 'm[1]', 'm[2]', 'n']);
});

test('a FlatZinc constraint that SCIP lacks is refused, not skipped', async () => {
  const text = 'var 1..9: n;\nconstraint int_ne(n, 9);\nsolve maximize n;\n';
  await expect(solve({ text, format: 'fzn' })).rejects.toThrow(/not equal/);
});

test('a file that is cut short is refused or gets a warning', async () => {
  expect(await refusal({ text: 'var 1..9: n;\n', format: 'fzn' })).toMatch(/line 1: the file ends early/);
  const { warnings } = await solve({ text: edit(CAFE_LP, ['End\n', '']), format: 'pip' });
  expect(warnings).toContainEqual(expect.stringMatching(/line 7: there is no End line/));
});

test('a misspelt sense in a PIP file is refused', async () => {
  const text = edit(CAFE_LP, ['Maximize', '\\ note\nMaximze']);
  expect(await refusal({ text, format: 'pip' })).toMatch(/line 2: .*expected Minimize or Maximize/);
});

test.each([
  ['<osil>\n<instanceData>\n</osil>', /line 3: the tag "<\/osil>" closes no open element/],
  ['<osil>\n<var name=n/></osil>', /line 2: this is not valid XML: "name=n/],
  ['<osil>\n<var/> stray</osil>', /line 2: this is not valid XML: "stray/],
  ['<osil>\n<!-- unended', /line 2: this is not valid XML/],
  ['<osil>\n<instanceData>', /line 2: the file ends early, inside "<instanceData>"/],
])('the broken XML %j is refused before SCIP can print about it', async (text, message) => {
  expect(await refusal({ text, format: 'osil' })).toMatch(message);
});

test("SCIP's PIP files may list a variable that no row uses", async () => {
  const text = `\\ SCIP STATISTICS\n${edit(CAFE_LP, ['General\n tea cake', 'Generals\n tea cake spare'])}`;
  expectOptimum(await solve({ text, format: 'pip' }), 26, { spare: 0 });
});
