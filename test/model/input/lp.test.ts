import { expect, test } from 'vitest';
import { CAFE_LP, edit, expectOptimum, refusal, useSolver } from './support.js';

const solve = useSolver();
const cafe = (...changes: [string, string][]): { text: string; name: string } => ({
  text: edit(CAFE_LP, ...changes),
  name: 'cafe.lp',
});
const bounds = (text: string): [string, string] => ['General', `Bounds\n ${text}\nGeneral`];

test.each<[string, number, ...[string, string][]]>([
  ['British spelling', 26, ['Maximize', 'MAXIMISE']],
  ['colons after headings', 26, ['Maximize', 'Maximize:'], ['Subject To', 'subject to:']],
  ['one line', 26, ['\n', ' ']],
  ['an indented template string', 26, ['\n', '\n      '], ['Maximize', '\n      Maximize']],
  ['no labels', 26, ['profit:', ''], ['oven:', ''], ['staff:', '']],
  ['odd and repeated labels', 26, ['oven:', '1st-row :'], ['staff:', '1st-row:']],
  ['a label that is a keyword', 26, ['oven:', 'bounds:']],
  ['numbers next to names, and stars', 26, ['2 tea', '2tea'], ['6 cake', '0.6e1 * cake']],
  ['a repeated variable', 26, ['6 cake', '7 cake - cake'], ['2 cake <= 7', 'cake + cake <= 7']],
  ['constants anywhere in the objective', 30, ['2 tea', '5 + 2 tea'], ['6 cake', '6 cake - 1']],
  ['a range', 24, ['2 cake <= 7', '-9 <= cake - tea <= -2']],
  ['a falling range', 24, ['2 cake <= 7', '-2 >= cake - tea >= -9']],
  ['an empty and a free constraint', 26, ['General', ' none: >= -1\n all: tea <= 1e30\nGeneral']],
  ['bounds in every form', 22, bounds('-inf <= tea\n 2 >= cake\n tea =< 5')],
  ['binaries before their bounds', 22, ['General', 'Binary\n cake\nBounds\n cake free\nGeneral']],
  ['a semi-continuous variable', 20, bounds('4 <= cake <= 9'), ['End', 'Semi-Continuous\n cake\nEnd']],
  ['a set', 20, ['End', 'SOS\n one: S1:: tea:1 cake : 2\nEnd']],
  ['a lazy row', 24, ['General', 'Lazy Constraints\n cake <= 2\nGeneral']],
  ['a negated square', 20, ['6 cake', '6 cake - [ 2 cake ^ 2 ] / 2 - 1']],
])('reads %s', async (_, optimum, ...changes) => {
  const result = await solve(cafe(...changes));
  expectOptimum(result, optimum);
  expect(result.warnings).toEqual([]);
});

test.each([
  'bin',
  'end',
  'st',
  'max',
  'Gen',
  'free',
  'S1',
  'info',
  'e1',
  'x[1,-2]',
  "x[('a b', 1)]",
  'qmatrixvar',
  '%41',
])('a variable may be named %s', async (name) => {
  const result = await solve(cafe(['tea', name]));
  expectOptimum(result, 26, { [name]: 4 });
  expect(Object.keys(result.values!).sort()).toEqual([name, 'cake'].sort());
});

test('names longer than any buffer of SCIP stay apart', async () => {
  const [tea, cake] = [`${'x'.repeat(70_000)}1`, `${'x'.repeat(70_000)}2`];
  expectOptimum(await solve(cafe(['tea', tea], ['cake', cake])), 26, { [tea]: 4, [cake]: 3 });
});

test.each<[RegExp, ...[string, string][]]>([
  [/line 7: there is no End line/, ['End\n', '']],
  [/line 9: the text after End/, ['End', 'End\n tea <= 1']],
  [/line 7: "caek" has bounds but is used nowhere/, bounds('caek <= 1')],
  [/line 7: "spare" is declared but used nowhere/, [' tea cake', ' tea cake spare']],
  [/line 8: this upper bound of "tea" replaces that of line 7/, bounds('tea <= 1\n tea <= 9')],
  [/line 4: SCIP takes the coefficient 1e-12 as zero.*and 1 more/, ['oven:', 'oven: 1e-12 tea + 1e-13 tea +']],
  [/line 4: "x\/2" is read as one name/, ['oven:', 'oven: x/2 +']],
  [/tea.*non-integral/, bounds('tea <= 4.5')],
])('warns %s', async (warning, ...changes) => {
  const result = await solve(cafe(...changes));
  expectOptimum(result, 26);
  expect(result.warnings).toEqual([expect.stringMatching(warning)]);
});

test.each<[RegExp, ...[string, string][]]>([
  [/line 1: expected Minimize or Maximize.*"Maximze"/, ['Maximize', 'Maximze']],
  [/line 3: expected \+, - or Subject To, not "Subjet"/, ['Subject', 'Subjet']],
  [/line 2: "2,5" is not a number: write decimals with a point/, ['2 tea', '2,5 tea']],
  [/line 5: "1.000.000" is not a number/, ['10', '1.000.000']],
  [/line 2: "1\/2" is not a number/, ['2 tea', '1/2 tea']],
  [/line 2: "NaN" can be neither/, ['6 cake', '6 cake + NaN']],
  [/line 2: the coefficient 1e\+25 is too large/, ['2 tea', '1e25 tea']],
  [/line 4: the constant -7 is on the left/, ['<= 7', '- 7 <= 0']],
  [/line 4: write the variables on the left/, ['2 cake <= 7', '7 >= 2 cake']],
  [/line 4: .*right-hand side must be one number, not "tea"/, ['<= 7', '<= 7 tea']],
  [/line 4: no value lies between 9 and 7/, ['oven:', 'oven: 9 <=']],
  [/line 5: "\(tea" is not a name/, ['tea + 2 cake', '2 (tea + cake)']],
  [/line 4: quadratic terms must stand between/, ['2 cake <= 7', 'tea * cake <= 7']],
  [/line 2: .*must end with \] \/ 2/, ['6 cake', '[ cake^2 ]']],
  [/line 7: unknown variable "caek"/, [' tea cake', ' tea caek']],
  [/line 7: expected \+, -, <=, >= or =, not "tea"/, ['General', 'Genral']],
  [/line 7: "bin" could be a variable or the heading/, [' tea cake', 'tea\ncake'], ['tea', 'bin']],
  [/line 6: "Bounds" could be a label or the heading/, ['General', 'Bounds:\n tea >= -1\nGeneral']],
  [/line 4: the indicator "tea" is not binary/, ['oven:', 'oven: tea = 1 ->']],
  [/line 9: two weights are equal/, ['End', 'SOS\n S2:: tea:1 cake:1\nEnd']],
  [/line 6: a model has one objective/, ['General', 'Minimize\n tea\nGeneral']],
  [/line 1: SCIP cannot solve for several objectives/, ['Maximize', 'Maximize multi-objectives']],
  [
    /line 9: the general constraint "g" is of the kind "TAN"/,
    ['End', 'General Constraints\n g: tea = TAN ( cake )\nEnd'],
  ],
  [/line 8: "Binarys" is neither a section/, ['End', 'Binarys\n tea\nEnd']],
  [/line 5: the file ends early/, [' 10\nGeneral\n tea cake\nEnd\n', '']],
  [/line 1: this is lp_solve's dialect.*export MPS/, ['Maximize\n profit: 2 tea + 6 cake', 'max: 2 tea + 6 cake;']],
])('refuses with %s', async (message, ...changes) => {
  expect(await refusal(cafe(...changes))).toMatch(new RegExp(`^cafe.lp, ${message.source}`));
});
