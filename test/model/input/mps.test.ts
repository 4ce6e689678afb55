import { expect, test } from 'vitest';
import { CAFE_MPS, edit, expectOptimum, refusal, useSolver } from './support.js';

const solve = useSolver();
const cafe = (...changes: [string, string][]): { text: string; name: string } => ({
  text: edit(CAFE_MPS, ...changes),
  name: 'cafe.mps',
});
const SENSE = 'OBJSENSE\n    MAX\n';
const range = (text: string): [string, string] => ['BOUNDS', `RANGES\n R ${text}\nBOUNDS`];
const append = (text: string): [string, string] => ['ENDATA', `${text}\nENDATA`];
const GLPK: [string, string] = ['NAME', '* Non-zeros:  3\n* Format:     Free MPS\nNAME'];

test.each<[string, number, ...[string, string][]]>([
  ["PuLP's sense comment", 26, [SENSE, ''], ['NAME', '*SENSE:Maximize\nNAME']],
  ['the sense before the name', 26, [SENSE, ''], ['NAME', 'OBJSENSE MAXIMISE\nNAME']],
  ['the sense at the end', 26, [SENSE, ''], append('OBJSENSE\nMAX')],
  ['no name', 26, ['NAME cafe\n', '']],
  ['lower case, tabs and blank lines', 26, ['ROWS', 'rows\n'], [' L ', ' l\t'], ['PL', 'pl']],
  ['an indented template string', 26, ['\n', '\n    ']],
  ['no indentation', 26, ['\n ', '\n']],
  ['a named objective', 26, ['ROWS', 'OBJNAME\n profit\nROWS\n N other'], ['cake staff 2', 'cake staff 2 other 9']],
  ['no set names', 26, [' RHS oven', ' oven'], ['PL BND tea', 'UP tea 1e1'], ['PL BND', 'PL']],
  ['comments after a dollar', 26, ['cake staff 2', 'cake staff 2 $ each']],
  ['a row named with a dollar', 26, ['oven', '$oven']],
  ['rows and columns named like sections', 26, ['oven', 'RHS'], ['tea', 'BOUNDS']],
  ["Fortran's exponent", 26, ['profit 6', 'profit 0.6D1']],
  ['a comment longer than a line of SCIP', 26, [' cake staff', `*${' tea oven 9'.repeat(200)}\n cake staff`]],
  ['a line longer than a line of SCIP', 26, ['6 oven', `6${' '.repeat(2000)}oven`]],
  [
    'free fields that happen to fit the fixed layout',
    26,
    [' L oven', ' L  oven'],
    [' L staff', ' L  staff'],
    [' N ', ' N  '],
    [' tea profit 2 staff 1', '    tea       profit    2\n tea staff 1'],
  ],
  ['no RHS section', 0, ['RHS\n RHS oven 7 staff 10\n', '']],
  ['an objective constant', 31, ['staff 10', 'staff 10\n RHS profit -5']],
  ["GLPK's sign of the constant", 21, GLPK, ['staff 10', 'staff 10\n RHS profit -5']],
  ['integers without bounds as binary', 8, [' PL BND tea\n PL BND cake\n', '']],
  ['an integer with a lower bound as unbounded above', 26, ['PL BND tea', 'LO BND tea 1']],
  ['integers declared in BOUNDS', 26, [" M 'MARKER' 'INTORG'\n", ''], ['PL BND cake', 'UI BND cake 9']],
  ['a range on an L row', 16, ['MAX', 'MIN'], range('staff -2')],
  ['a range on a G row', 30, ['L staff', 'G staff'], range('staff -2')],
  ['a positive range on an E row', 30, ['L staff', 'E staff'], range('staff 2')],
  ['a negative range on an E row', 16, ['MAX', 'MIN'], ['L staff', 'E staff'], range('staff -2')],
  ['a semi-continuous variable', 20, ['PL BND cake', 'SC BND cake 9\n LO BND cake 4']],
  ['a set as SCIP writes it', 20, append('SOS\n S1 one\n tea 1\n cake 2')],
  ['a set with colons and a priority', 20, append('SOS\n S1 SOS one 1\n one tea:1\n one cake:2')],
  ['one triangle of a quadratic objective', 20, append('QUADOBJ\n tea cake -1')],
  ['both triangles of a quadratic objective', 20, append('QMATRIX\n tea cake -1\n cake tea -1')],
])('reads %s', async (_, optimum, ...changes) => {
  const result = await solve(cafe(...changes));
  expectOptimum(result, optimum);
  expect(result.warnings).toEqual([]);
});

const FIXED = `NAME          CAFE
OBJSENSE
    MAX
ROWS
 N  PROFIT
 L  BIG OVEN
 L  BIG_OVEN
COLUMNS
    MARKER                 'MARKER'                 'INTORG'
    THÉ VERT  PROFIT               2   BIG_OVEN             1           00000010
    CAKE 1    PROFIT               6   BIG OVEN             2
              BIG_OVEN             2
    MARKER                 'MARKER'                 'INTEND'
RHS
              BIG OVEN             7   BIG_OVEN            10
BOUNDS
 UP MY SET    THÉ VERT            10
 PL MY SET    CAKE 1
ENDATA
`;

test('fixed layout has blanks in names, blank fields and serial numbers', async () => {
  expectOptimum(await solve({ text: FIXED }), 26, { 'THÉ VERT': 4, 'CAKE 1': 3 });
});

test('a fault in fixed layout is reported as such', async () => {
  expect(await refusal({ text: edit(FIXED, ['    7 ', '  7,5 ']) })).toMatch(/line 15: "7,5" is not a number/);
});

test('long names that differ only at the end stay apart', async () => {
  const long = (end: string): string => 'é'.repeat(200) + end;
  const source = cafe(['tea', long('1')], ['cake', long('2')], ['oven', long('3')], ['staff', long('4')]);
  expectOptimum(await solve(source), 26, { [long('1')]: 4, [long('2')]: 3 });
});

test.each<[RegExp, number, ...[string, string][]]>([
  [/line 6: only the first N row is the objective, so "waste"/, 26, [' L oven', ' N waste\n L oven']],
  [/line 17: "tea" has a negative upper bound and no lower bound/, 16, ['PL BND tea', 'UP BND tea -1']],
  [/line 17: the semi-continuous "tea" has no LO bound/, 26, ['PL BND tea', 'SC BND tea 9']],
  [/line 20: the text after ENDATA/, 26, ['ENDATA', 'ENDATA\nIMPORTANCES']],
  [/GLPK's MPS files do not say whether to maximise/, 0, GLPK, [SENSE, '']],
])('warns %s', async (warning, optimum, ...changes) => {
  const result = await solve(cafe(...changes));
  expectOptimum(result, optimum);
  expect(result.warnings).toEqual([expect.stringMatching(warning)]);
});

test.each<[RegExp, ...[string, string][]]>([
  [/line 11: unknown row "ovne"/, ['6 oven', '6 ovne']],
  [/line 15: unknown row "ovne"/, ['RHS oven', 'RHS ovne']],
  [/line 17: unknown column "tae"/, ['BND tea', 'BND tae']],
  [/line 21: unknown column "tae"/, append('SOS\n S1 one\n tae 1')],
  [/line 10: "2,5" is not a number/, ['profit 2', 'profit 2,5']],
  [/line 15: "7x" is not a number/, ['oven 7', 'oven 7x']],
  [/line 12: expected a column, then one or two pairs/, ['cake staff 2', 'cake staff 2 oven']],
  [/line 17: expected UP, the name of the set, a known column and a number/, ['PL BND tea', 'UP BND tea']],
  [/line 7: there is already a row named "oven"/, ['L staff', 'L oven']],
  [/line 12: column "cake" has two entries in row "profit"/, ['cake staff', 'cake profit']],
  [/line 12: column "tea" came earlier/, ['cake staff', 'tea oven']],
  [/line 15: row "oven" appears twice in RHS/, ['staff 10', 'oven 10']],
  [/line 16: RHS has two sets, "RHS" and "B"/, [' staff 10', '\n B staff 10']],
  [/line 18: BOUNDS has two sets/, ['BND cake', 'BOUND cake']],
  [/line 21: "cake" times "tea" appears twice/, append('QUADOBJ\n tea cake -1\n cake tea -1')],
  [/line 4: the file says both to minimise and to maximise/, ['NAME', '*SENSE:Minimize\nNAME']],
  [/line 13: unknown marker "'SOSEND'"/, ['INTEND', 'SOSEND']],
  [/line 19: unknown or unsupported section "CSECTION"/, append('CSECTION')],
  [/line 5: SCIP cannot solve for several objectives/, ['N profit', 'N profit 2 1 0 0']],
  [/line 18: the file ends early, in BOUNDS/, ['ke\nENDATA\n', '']],
])('refuses with %s', async (message, ...changes) => {
  expect(await refusal(cafe(...changes))).toMatch(new RegExp(`^cafe.mps, ${message.source}`));
});
